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
    "gl-1.x": (r"spec@!opengl 1\.", 250),
    "display-lists": (r"spec@(?!!opengl 1\.).*(dlist|display.?list)", 10),
    "framebuffer-objects": (
        r"spec@(arb|ext)_(framebuffer_(object|blit|srgb)|draw_buffers2?)@",
        250,
    ),
    "glx": (r"glx@", 50),
    "egl": (r"spec@(egl|!egl)", 30),
    "core": (r"spec@!opengl (3\.[0-3]|4\.)", 100),
    "gles": (r"spec@!opengl es", 10),
}

# It crashes in Mesa on about one run in four, with or without us.
UNSTABLE = {"spec@egl_khr_fence_sync@conformance"}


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


def first_verdict_without_crash(tries, *arguments):
    for _ in range(tries):
        verdict = verdict_of(*arguments)
        if not verdict.startswith("status"):
            break
    return verdict


def tests_named(pattern):
    with gzip.open(PIGLIT / "tests/quick_gl.xml.gz") as profile:
        for test in xml.etree.ElementTree.parse(profile).getroot():
            command = test.find("option[@name='command']")
            if test.get("type") == "gl" and re.match(pattern, test.get("name")):
                words = ast.literal_eval(command.get("value"))
                if (PIGLIT / "bin" / words[0]).exists():  # the list names some that Debian omits
                    yield test.get("name"), words


def compare(pattern, least):
    outcomes = []
    with harness.x_server() as display:  # its own, since windows must not overlap
        env = {"DISPLAY": display, "PIGLIT_PLATFORM": "mixed_glx_egl"}
        for name, command in tests_named(pattern):
            tries = 20 if name in UNSTABLE else 1
            plain = first_verdict_without_crash(tries, command, env, [])
            ours = first_verdict_without_crash(tries, command, env, [config.library])
            if not plain == ours == "skip":
                outcomes.append((name, None if ours == plain else f"{plain} became {ours}"))
    assert len(outcomes) >= least, f"only {len(outcomes)} tests ran"
    return outcomes


CASES = [
    Case(f"piglit.{name}", functools.partial(compare, *group)) for name, group in GROUPS.items()
]
