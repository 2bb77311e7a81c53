"""Debian's piglit tests must give the same results with the library as without."""

import functools
import pathlib
import re
import tempfile

import harness
import piglit_tests
from harness import Case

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


def compare(pattern, least):
    outcomes = []
    with harness.x_server() as display:  # its own, since windows must not overlap
        for test in piglit_tests.profile():
            if test.is_installed and re.match(pattern, test.name):
                comparison = piglit_tests.compare(test, display, in_window=True)
                if comparison.kind == "flaky":
                    print(f"flaky {test.name}: {comparison.detail}", flush=True)
                if comparison.kind != "skipped":
                    different = comparison.kind == "different"
                    outcomes.append((test.name, comparison.detail if different else None))
    assert len(outcomes) >= least, f"only {len(outcomes)} tests ran"
    return outcomes


def test_a_flaky_test_is_told_from_a_difference():
    def kind_of(condition):
        with tempfile.TemporaryDirectory() as folder:
            script = f"""
                echo >> {folder}/runs; run=$(wc -l < {folder}/runs)
                if {condition}; then verdict=fail; else verdict=pass; fi
                echo 'PIGLIT: {{"subtest": {{"part" : "'$verdict'"}}}}'
                echo 'PIGLIT: {{"result": "pass" }}'
            """
            test = piglit_tests.Test("made up", [pathlib.Path("/bin/sh"), "-c", script], {}, False)
            return piglit_tests.compare(test, "<unset>").kind

    assert kind_of("true") == "same"
    assert kind_of('[ "$LD_PRELOAD" ]') == "different"
    assert kind_of("[ $run = 2 ]") == "different"  # rare, but only ever with the library
    assert kind_of("[ $run = 1 ]") == "flaky"
    assert kind_of("[ $run = 2 ] || [ $run = 7 ]") == "flaky"


CASES = harness.cases_of(globals()) + [
    Case(f"piglit.{name}", functools.partial(compare, *group)) for name, group in GROUPS.items()
]
