"""Debian's piglit tests must give the same results with the library as without."""

import ast
import functools
import gzip
import os
import pathlib
import re
import subprocess
import xml.etree.ElementTree

import harness
from harness import Case, config

PIGLIT = pathlib.Path(f"/usr/lib/{os.uname().machine}-linux-gnu/piglit")

# Each group's names, and how many of its tests must really run, not skip.
GROUPS = {
    "gl-1.x": (r"spec@!opengl 1\.", 200),
    "display-lists": (r"spec@(?!!opengl 1\.).*(dlist|display.?list)", 10),
    "framebuffer-objects": (r"spec@(arb|ext)_framebuffer_object@", 200),
    "glx": (r"glx@", 30),
    "egl": (r"spec@(egl|!egl)", 15),
    "core": (r"spec@!opengl (3\.[0-3]|4\.)", 60),
    "gles": (r"spec@!opengl es", 10),
}

# The tests that depend on there being no accumulation buffer, with what they give with us.
ALLOWED_DIFFERENCES = {}


def verdict_of(command, env, preload):
    env = env | {"PIGLIT_SOURCE_DIR": PIGLIT}
    try:
        result = harness.run(
            [PIGLIT / "bin" / command[0], *command[1:], "-auto"], env, preload, 120
        )
    except subprocess.TimeoutExpired:
        return "timeout"
    verdicts = re.findall(r'^PIGLIT: \{"result": "(\w+)"', result.stdout, re.M)
    return verdicts[-1] if verdicts and result.returncode >= 0 else f"status {result.returncode}"


def tests_named(pattern):
    with gzip.open(PIGLIT / "tests/quick_gl.xml.gz") as profile:
        for test in xml.etree.ElementTree.parse(profile).getroot():
            command = test.find("option[@name='command']")
            if test.get("type") == "gl" and re.match(pattern, test.get("name")):
                yield test.get("name"), ast.literal_eval(command.get("value"))


def compare(pattern, least):
    outcomes = []
    with harness.x_server() as display:  # its own, since windows must not overlap
        env = {"DISPLAY": display, "PIGLIT_PLATFORM": "mixed_glx_egl"}
        for name, command in tests_named(pattern):
            plain = verdict_of(command, env, [])
            ours = verdict_of(command, env, [config.library])
            expected = ALLOWED_DIFFERENCES.get(name, plain)
            if not plain == ours == "skip":
                outcomes.append((name, None if ours == expected else f"{plain} became {ours}"))
    assert len(outcomes) >= least, f"only {len(outcomes)} tests ran"
    return outcomes


CASES = [
    Case(f"piglit.{name}", functools.partial(compare, *group)) for name, group in GROUPS.items()
]
