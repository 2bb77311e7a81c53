"""Programs on gl4es, which makes OpenGL 2.1 of GLES 2. It is Debian 13's package libgl4es0."""

import functools
import glob

import harness
import matrix
from cases import loaders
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


def libglx_is_left_alone():
    loaders.assert_libglx_is_left_alone_beside(with_gl4es()["LD_LIBRARY_PATH"])


def on_gl4es(suite, tests, target, env, says, mocks):
    winsys, kind = target.split("-")
    command = [config.built(f"suites/{suite}"), winsys, "layer", kind, tests]
    preload = [config.library, *(config.built(f"mocks/lib{mock}.so") for mock in mocks)]
    result = harness.run(command, with_gl4es() | env, preload)
    assert "LIBGL: Initialising gl4es" in result.stdout, harness.describe(result)
    # The hostile state binds pixel buffers, of which gl4es warns.
    warned = "LIBGL: Warning" in result.stdout + result.stderr
    assert suite == "state" or not warned, harness.describe(result)
    return harness.read_tap(result, says)


def add(suite, tests, target="glx-window", env=None, says=(), mocks=()):
    env = env or {}
    name = " ".join(["layers.gl4es", suite, tests, target, *(f"{k}={v}" for k, v in env.items())])
    CASES.append(Case(name, functools.partial(on_gl4es, suite, tests, target, env, says, mocks)))


CASES.append(Case("layers.gl4es check", check_finds_nothing_wrong))
CASES.append(Case("layers.gl4es beside libGLX", libglx_is_left_alone))

add("classic", "bystander_that_nests_*")
add("classic", "bystander_that_never_*")
add("classic", "layer_*")
add("classic", "layer_*", env=matrix.choosing("shader"), says=["using the CPU instead"])
add("classic", "late_*", says=["compile the inner list first"])
add("classic", "hopeless_*", env={"LIBGL_GL": "15"}, says=["refused our way"])

# Most other tests of state need a later OpenGL, or an object that outlives its deletion.
add("state", "*random_state_*")

add("random_programs", "*")
for setting in [{"LIBGL_NOERROR": "1"}, {"LIBGL_GL": "30"}, {"MESA_GLES_VERSION_OVERRIDE": "2.0"}]:
    add("random_programs", "seeded_*", env=setting)
    add("classic", "layer_*", env=setting)
# It then has no framebuffer objects, without which we cannot find the polygon mode.
add("random_programs", "seeded_*", env={"LIBGL_NOTEST": "1"})
# gl4es has one state for all the EGL contexts that it did not make, so each gets a process.
add("state", "legacy_drawing_*", "egl-pbuffer")
add("random_programs", "seeded_*", "egl-pbuffer")
add("random_programs", "seeded_*", "egl-fbo")
add("formats", "offscreen_rgb565", "egl-pbuffer")
add("lists", "compile_only_*", "egl-pbuffer")

# gl4es copies an inner list when the outer is compiled, runs GL_COMPILE_AND_EXECUTE at glEndList,
# compiles no glListBase, keeps no vertices without their glBegin, and loses an alpha of 0. The
# other tests need those.
for only in [
    "compile_only_*",
    "call_lists_takes_*",
    "lists_are_shared_*",
    "generated_list_names_*",
    "a_refused_list_*",
    "many_lists_*",
    "text_in_a_list_*",
]:
    add("lists", only)
# With a preload in between, gl4es's own lookups in GLES must still not get our hooks.
add("lists", "a_refused_list_is_*", mocks=["list_spy"])
