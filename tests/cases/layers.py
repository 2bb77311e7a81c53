"""Programs on gl4es, which makes OpenGL 2.1 of GLES 2. It is Debian 13's package libgl4es0."""

import functools
import glob

import harness
import matrix
from harness import Case, config

CASES = []


def on_gl4es(tests, env, says=()):
    folders = glob.glob("/usr/lib/*/gl4es")
    assert folders, "gl4es is missing"
    env = matrix.QUICK_COMPILER | {"LD_LIBRARY_PATH": folders[0]} | env
    command = [config.built("suites/classic"), "glx", "compat", "window", tests]
    result = harness.run(command, env, [config.library])
    assert "LIBGL: Initialising gl4es" in result.stdout, harness.describe(result)
    assert "LIBGL: Warning" not in result.stdout + result.stderr, harness.describe(result)
    return harness.read_tap(result, says)


def add(name, *arguments):
    CASES.append(Case(f"layers.gl4es {name}", functools.partial(on_gl4es, *arguments)))


add("bystander", "bystander_*", {})
add("default", "layer_*", {})
add("shader", "layer_*", matrix.choosing("shader"), ["using the CPU instead"])
add("on GLES 2", "layer_*", {"MESA_GLES_VERSION_OVERRIDE": "2.0"})
add("without GLSL", "hopeless_*", {"LIBGL_GL": "15"}, ["refused our way"])
