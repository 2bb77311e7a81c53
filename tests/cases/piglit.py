"""Debian's piglit tests must pass with the library, or give the same result without it."""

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
                comparison = piglit_tests.compare(test, display, in_window=True, trust_a_pass=True)
                if comparison.kind == "flaky":
                    print(f"flaky {test.name}: {comparison.detail}", flush=True)
                if comparison.kind != "skipped":
                    different = comparison.kind == "different"
                    outcomes.append((test.name, comparison.detail if different else None))
    assert len(outcomes) >= least, f"only {len(outcomes)} tests ran"
    return outcomes


def made_up(condition, fault, report, **options):
    """Compares a test whose $verdict is `fault` under that condition. Odd runs have the library."""
    with tempfile.TemporaryDirectory() as folder:
        script = f"""
            echo >> {folder}/runs; run=$(wc -l < {folder}/runs)
            if {condition}; then verdict={fault}; else verdict=pass; fi
            {report}
        """
        test = piglit_tests.Test("made up", [pathlib.Path("/bin/sh"), "-c", script], {}, False)
        return piglit_tests.compare(test, "<unset>", **options).kind


AS_RESULT = """echo 'PIGLIT: {"result": "'$verdict'" }'"""
AS_SUBTEST = """
    echo 'PIGLIT: {"subtest": {"part" : "'$verdict'"}}'
    echo 'PIGLIT: {"subtest": {"rest" : "pass"}}'
    echo 'PIGLIT: {"result": "pass" }'
"""


def test_only_a_plain_pass_is_trusted():
    for fault in ("fail", "skip"):
        for report in (AS_RESULT, AS_SUBTEST):
            assert made_up("[ $run = 1 ]", fault, report, trust_a_pass=True) == "different"
    assert made_up('[ -z "$LD_PRELOAD" ]', "fail", AS_RESULT, trust_a_pass=True) == "same"
    assert made_up('[ -z "$LD_PRELOAD" ]', "fail", AS_RESULT) == "different"


def test_a_flaky_test_is_told_from_a_difference():
    def kind_of(condition):
        return made_up(condition, "fail", AS_SUBTEST)

    assert kind_of("true") == "same"
    assert kind_of('[ "$LD_PRELOAD" ]') == "different"
    assert kind_of("[ $run = 1 ]") == "different"  # rare, but only ever with the library
    assert kind_of("[ $run = 2 ]") == "flaky"
    assert kind_of("[ $run = 1 ] || [ $run = 8 ]") == "flaky"


CASES = harness.cases_of(globals()) + [
    Case(f"piglit.{name}", functools.partial(compare, *group)) for name, group in GROUPS.items()
]
