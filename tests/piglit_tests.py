"""The tests of piglit's quick_gl profile, and the comparison of one without and with the library."""

import ast
import collections
import dataclasses
import gzip
import json
import os
import pathlib
import re
import subprocess
import xml.etree.ElementTree

import harness
from harness import config

PIGLIT = pathlib.Path(f"/usr/lib/{os.uname().machine}-linux-gnu/piglit")

# Tries of each side after a difference. Some tests crash in Mesa 22.3 on one run in four.
RETRIES = 20
# Each costs minutes.
MOST_HANGS = 3


@dataclasses.dataclass
class Test:
    name: str
    command: list
    env: dict
    offscreen: bool  # piglit's own runner would give it -fbo

    @property
    def is_installed(self):
        """The profile names some programs that Debian omits."""
        return self.command[0].exists()


@dataclasses.dataclass
class Comparison:
    kind: str  # same, skipped, too slow, flaky or different
    detail: str


@harness.once
def profile():
    def test_of(element):
        options = {
            option.get("name"): ast.literal_eval(option.get("value"))
            for option in element.iter("option")
        }
        program, *arguments = options["command"]
        if element.get("type") == "gl_builtin":
            arguments[0] = PIGLIT / "tests" / arguments[0]
        return Test(
            element.get("name"),
            [PIGLIT / "bin" / program, *(word for word in arguments if word != "-fbo")],
            {variable.get("name"): variable.get("value") for variable in element.iter("env")},
            options["run_concurrent"],
        )

    with gzip.open(PIGLIT / "tests/quick_gl.xml.gz") as file:
        return [test_of(element) for element in xml.etree.ElementTree.parse(file).getroot()]


def result_of(command, env, preload, seconds):
    """The verdict, with the number of subtests that passed and the names of those that failed."""
    try:
        result = harness.run(command, env, preload, seconds, cwd=config.environment["HOME"])
    except subprocess.TimeoutExpired:
        return "timeout"
    verdicts = re.findall(r'^PIGLIT: \{"result": "(\w+)"', result.stdout, re.M)
    if not verdicts or result.returncode < 0:
        return f"status {result.returncode}"
    subtests = re.findall(r'^PIGLIT: \{"subtest": \{"(.*)" ?: "(\w+)"', result.stdout, re.M)
    passed = sum(verdict == "pass" for _, verdict in subtests)
    failed = sorted(name for name, verdict in subtests if verdict not in ("pass", "skip"))
    if not passed and not failed:
        return verdicts[-1]
    return f"{verdicts[-1]} (subtests: {passed} passed, failed {json.dumps(failed)})"


def compare(test, display, in_window=False, seconds=120, trust_a_pass=False):
    """
    With the library a test gets twice the time, so that a slow one makes no false difference.
    `trust_a_pass` spares the run without it where a test has passed and has no subtests to count.
    """
    command = [*test.command, "-auto", *(["-fbo"] if test.offscreen and not in_window else [])]
    env = test.env | {
        "DISPLAY": display,
        "PIGLIT_PLATFORM": "mixed_glx_egl",
        "PIGLIT_SOURCE_DIR": PIGLIT,
    }
    plain, ours = collections.Counter(), collections.Counter()
    for tries in range(1, RETRIES + 2):
        ours[result_of(command, env, [config.library], 2 * seconds)] += 1
        if trust_a_pass and list(ours) == ["pass"]:
            return Comparison("same", "pass")
        plain[result_of(command, env, [], seconds)] += 1
        if "timeout" in plain:
            return Comparison("too slow", f"over {seconds} s without the library")
        if tries == 1 and plain == ours:
            [result] = plain
            return Comparison("skipped" if result == "skip" else "same", result)
        if ours.keys() <= plain.keys() or ours["timeout"] >= MOST_HANGS:
            break
    # A test is flaky only if the driver alone has given every result that came with the library.
    kind = "flaky" if ours.keys() <= plain.keys() else "different"
    return Comparison(kind, f"without the library {dict(plain)}, with it {dict(ours)}")
