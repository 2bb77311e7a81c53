"""The traits of GPUs' drivers, by a mock; Mesa's own buffer at other depths; scarce memory."""

import functools

import harness
import matrix
from harness import Case, config
from matrix import NEWEST, TWO

CASES = []
add = functools.partial(matrix.add, CASES, "gpus", spies=["gpu"])

# The mock knows only the functions' names in Mesa's GLES 3.2, and ANGLE has its own polygon mode.
if config.driver != "angle":
    add(NEWEST, ["egl-pbuffer"], "surface_*")
add(["compat"], ["egl-pbuffer"], "legacy_*")
add(["gles"], ["egl-pbuffer"], "gles_*")
add(["compat", "core"], ["egl-pbuffer"], "window_*")
add(["compat"], ["egl-fbo", "egl-pbuffer"], "cpu_*", backends=["cpu"])
add(["compat"], TWO, "desktop_*", backends=["cpu"])
add(["gles3.0"], ["egl-fbo"], "old_*")


def sum_past_one(depth):
    """These windows cannot be sRGB, so Mesa's buffer has no other fault there."""
    command = [config.built("suites/classic"), "glx", "compat", "window", "sum_*"]
    with harness.x_server(options=["-screen", "0", f"64x64x{depth}"]) as display:
        env = {"DISPLAY": display} | matrix.QUICK_COMPILER
        alone = harness.run(command, env)
        harness.require("channel" in alone.stdout + alone.stderr, "a driver's buffer that wraps")
        result = harness.run(command, env | {"GLACCUM_LOG": "info"}, [config.library])
    assert result.returncode == 0, harness.describe(result)
    assert "replacing the driver's own" in result.stderr, harness.describe(result)


for depth in (16, 30):
    CASES.append(Case(f"gpus.sum_past_one {depth}", functools.partial(sum_past_one, depth)))


def scarce_address_space(backend):
    """Each texture takes 16 MB here, so these leave every remainder, and at last enough."""
    errors = set()
    for megabytes in [*range(2, 70, 3), 400]:
        env = matrix.choosing(backend) | matrix.QUICK_COMPILER
        env |= {"MEGABYTES": megabytes, "MESA_SHADER_CACHE_DISABLE": "true"}
        command = [config.built("suites/limits"), "egl", "compat", "fbo", "scarce_*"]
        result = harness.succeed(command, env, [config.library])
        failed = "# error 0" not in result.stdout
        assert failed == ("no memory for an accumulation" in result.stderr), megabytes
        errors.add(failed)
    assert errors == {False, True}


for backend in matrix.BOTH:
    run = functools.partial(scarce_address_space, backend)
    CASES.append(Case(f"gpus.scarce_address_space {backend}", run, frozenset(["plain-build"])))
