"""Debian's piglit tests must give the same results with the library as without."""

import functools
import re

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


CASES = [
    Case(f"piglit.{name}", functools.partial(compare, *group)) for name, group in GROUPS.items()
]
