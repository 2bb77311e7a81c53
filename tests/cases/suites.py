"""Which cmocka suite runs on which driver, context and target. Most run on both back ends."""

import functools

import harness
import matrix
from harness import DRIVERS, Case, config
from matrix import NEWEST, OLDEST, SPY, TARGETS, TWO

CASES = []
add = functools.partial(matrix.add, CASES)

# The slowest come first, so that the cores finish together.
add("threads", ["compat"], ["egl-fbo", "egl-pbuffer", "glx-window"])

add("random_programs", NEWEST, TARGETS, drivers=DRIVERS)
add("random_programs", [*OLDEST, "compat2.1-ext"], TWO, drivers=DRIVERS)
add("random_programs", ["compat"], TWO, env={"GLACCUM_FORMAT": "rgba32f"})

add("queries", NEWEST, TWO, **SPY)
# Softpipe cannot read back what is drawn to a front buffer, with or without us.
add("window_buffers", ["compat", "core"], ["glx-window"], drivers=["llvmpipe", "zink"])
add("attachments", [*NEWEST, *OLDEST], ["egl-fbo"])
add("attachments", NEWEST, ["egl-fbo"], drivers=["softpipe", "zink"])

add("formats", NEWEST, ["egl-fbo"], drivers=["llvmpipe", "zink"])
add("formats", NEWEST, ["glx-window", "egl-window", "egl-pbuffer"], "any_*")
add("formats", NEWEST, ["egl-pbuffer"], "offscreen_*")

add("errors", NEWEST, TWO, "any_*", drivers=["llvmpipe", "zink"])
add("errors", OLDEST, ["egl-fbo"], "any_*")
add("errors", NEWEST, ["egl-pbuffer", "glx-window"], "surface_*")
add("errors", ["compat", "core"], TWO, "desktop_*")
add("errors", ["compat"], TWO, "legacy_*")

add("state", NEWEST, TWO, "any_*", drivers=DRIVERS)
add("state", [*OLDEST, "compat2.1-ext"], ["egl-fbo"], "any_*")
add("state", NEWEST, TWO, "multisampled_*")
add("state", ["core", "gles"], ["egl-fbo"], "modern_*", drivers=["llvmpipe", "zink"])
add("state", ["compat", "core"], ["egl-fbo"], "subroutine_*")
add("state", ["compat"], ["egl-fbo"], "legacy_*")

add("names", ["compat", "compat2.1-ext"], TWO)
add("names", ["compat"], TWO, drivers=["softpipe", "zink"])
add("names", ["gles"], TWO, "any_*")
add("lists", ["compat"], TWO, drivers=DRIVERS, **SPY)

add("lifetime", ["compat", "gles"], TARGETS, "any_*", **SPY)
add("lifetime", NEWEST, ["egl-fbo", "egl-window", "glx-window"], "resizable_*")
add("lifetime", ["compat"], ["egl-window", "glx-window"], "window_*", drivers=DRIVERS)
add("lifetime", ["compat", "core"], [t for t in TARGETS if "fbo" not in t], "surface_*")
add("lifetime", ["compat", "gles"], ["egl-fbo"], "object_*", **SPY)
add("lifetime", ["compat"], ["glx-window"], "glx_*", **SPY)

# These draw nothing, so the back end does not matter.
add_visuals = functools.partial(add, "visuals", ["compat"], ["glx-window"], backends=["auto"])
add_visuals("bare_*", bare=True)
add_visuals("auto_*")
add_visuals("always_*", env={"GLACCUM_MODE": "always"})
add_visuals("off_*", env={"GLACCUM_MODE": "off"}, bare=True)

for unit in ["pending", "fuzz_parsers"]:
    CASES.append(
        Case(
            unit,
            lambda unit=unit: harness.read_tap(harness.run([config.built(f"unit/{unit}")]), []),
        )
    )
