"""The traits of GPUs' drivers, by a mock; and Mesa's own buffer on X servers of other depths."""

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
