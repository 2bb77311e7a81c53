"""Programs on gl4es, which makes OpenGL 2.1 of GLES 2. It is Debian 13's package libgl4es0."""

import functools
import glob

import harness
import matrix
from harness import Case, config

CASES = []


def with_gl4es():
    folders = glob.glob("/usr/lib/*/gl4es")
    assert folders, "gl4es is missing"
    return matrix.QUICK_COMPILER | {"LD_LIBRARY_PATH": folders[0]}


def check_finds_nothing_wrong():
    """The check opens libGL by dlopen, and asks GetProcAddress for glXCreateContextAttribsARB."""
    result = harness.run([config.build / "glaccum", "--check"], with_gl4es())
    assert result.stdout.count("works    GL4ES wrapper") == 3, harness.describe(result)
    assert "\nglaccum works here.\n" in result.stdout, harness.describe(result)


def on_gl4es(tests, env, says=()):
    env = with_gl4es() | env
    command = [config.built("suites/classic"), "glx", "compat", "window", tests]
    result = harness.run(command, env, [config.library])
    assert "LIBGL: Initialising gl4es" in result.stdout, harness.describe(result)
    assert "LIBGL: Warning" not in result.stdout + result.stderr, harness.describe(result)
    return harness.read_tap(result, says)


def add(name, *arguments):
    CASES.append(Case(f"layers.gl4es {name}", functools.partial(on_gl4es, *arguments)))


CASES.append(Case("layers.gl4es check", check_finds_nothing_wrong))
add("bystander", "bystander_*", {})
add("default", "layer_*", {})
add("shader", "layer_*", matrix.choosing("shader"), ["using the CPU instead"])
add("on GLES 2", "layer_*", {"MESA_GLES_VERSION_OVERRIDE": "2.0"})
add("without GLSL", "hopeless_*", {"LIBGL_GL": "15"}, ["refused our way"])
