"""Which cmocka suite runs on which driver, context and target. Most run on both back ends."""

import functools

import harness
import matrix
from harness import DRIVERS, Case, config
from matrix import NEWEST, OLDEST, SPY, TARGETS, TWO

CASES = []
add = functools.partial(matrix.add, CASES)

# The slowest come first, so that the cores finish together.
for only in ["eight_*", "a*"]:
    add("threads", ["compat"], ["egl-fbo", "egl-pbuffer", "glx-window"], only)
add("threads", ["compat"], ["egl-pbuffer"], "late_*", spies=["late_binding"])
# Taking another thread's texture names at random makes zink use freed memory, as driver_faults.c's
# a_context_may_copy_and_delete_a_texture_that_another_has_sampled does without us.
for only in ["eight_threads_with_*", "a*"]:
    add("threads", ["compat"], ["egl-fbo"], only, drivers=["zink"])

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
add("formats", ["compat"], ["glx-window", "egl-window"], "any_srgb_*", drivers=["zink"])
add("formats", NEWEST, ["egl-pbuffer"], "offscreen_*")

add("every_format", ["compat", "gles"], ["egl-fbo"], "renderbuffer_*")
add_configs = functools.partial(
    add, "every_format", ["gles", "compat"], ["egl-pbuffer", "egl-window"], "configs*"
)
add_configs(backends=["cpu"])
# ANGLE refuses to copy one of its multisampled configs to any texture.
add_configs(backends=["shader"], says=["using the CPU instead"] if config.driver == "angle" else [])
add("every_format", ["compat"], ["glx-pbuffer", "glx-window"], "configs*")

# Where shaders cannot work, the default must choose the CPU.
for context, driver, targets in [
    ("gles2", "llvmpipe", ["egl-fbo", "egl-pbuffer", "egl-window"]),
    ("compat2.1-nofloat", "llvmpipe", TWO),
    ("compat1.4", "llvmpipe", ["egl-pbuffer", "glx-window"]),
    ("compat", "indirect", ["glx-pbuffer", "glx-window"]),
]:
    add_poor = functools.partial(add, contexts=[context], drivers=[driver], backends=["auto"])
    surfaces = [target for target in targets if "fbo" not in target]
    add_poor("random_programs", targets=targets)
    add_poor("formats", targets=targets[-1:], only="any_*")
    add_poor("state", targets=targets[-1:], only="any_*")
    add_poor("lifetime", targets=targets[-1:], only="resizable_*")
    add_poor("lifetime", targets=surfaces[:1], only="surface_*")
    if context != "gles2":
        add_poor("state", targets=["glx-window"], only="legacy_*")
        add_poor("window_buffers", targets=["glx-window"])
add("random_programs", NEWEST, TWO, "seeded_*", backends=["auto"])
add("formats", ["compat"], TWO, "any_*", backends=["auto"])

# Guides to small boards advise a version that the driver does not have.
for driver, contexts in [
    ("softpipe", ["compat4.5-claimed", "core4.5-claimed", "gles3.2-claimed"]),
    ("llvmpipe", ["compat3.3-claimed", "core3.3-claimed"]),
]:
    add_claimed = functools.partial(add, contexts=contexts, drivers=[driver])
    add_claimed("random_programs", targets=TWO)
    add_claimed("errors", targets=["egl-fbo"], only="any_*")
    add_claimed("lifetime", targets=["egl-fbo"], only="resizable_*")
    add_claimed("names", contexts=contexts[:1], targets=["egl-fbo"], only="any_*")
    add_claimed("attachments", targets=["egl-fbo"])
    add_claimed("state", targets=["egl-fbo"], only="any_*")
# This hides all newer extensions from old programs, and must hide none from us.
add("state", ["compat"], ["egl-fbo"], "any_*", env={"MESA_EXTENSION_MAX_YEAR": "2001"})

add("limits", ["compat"], ["glx-window", "egl-window"], "grown_*", **SPY)
add("limits", ["compat"], ["glx-window"], "many_*", backends=["shader"], **SPY)

# Mesa 25 and later start no glthread for llvmpipe here.
GLTHREAD = {"drivers": ["glthread", "zink-glthread"]}
add("glthread", ["compat"], TWO, "legacy_*", **GLTHREAD)
add("glthread", NEWEST, ["egl-fbo"], "any_*", **GLTHREAD)
add("glthread", ["core"], TWO, "core_*", **GLTHREAD)

# A no-error context refuses nothing, so nothing can be learnt from an error there.
NO_ERROR = {"env": {"MESA_NO_ERROR": "1"}}
add("attachments", NEWEST, ["egl-fbo"], **NO_ERROR)
add("formats", ["gles"], ["egl-fbo"], **NO_ERROR)
add("random_programs", ["compat", "gles"], TWO, "seeded_*", **NO_ERROR)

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

add_lists = functools.partial(add, contexts=["compat"], spies=["list_spy"])
add_lists("lists", targets=TWO, drivers=DRIVERS)
add_allowance = functools.partial(add_lists, "list_allowance", backends=["auto"])
add_allowance(targets=TWO, only="quiet_*")
for late in ["late_*_works", "late_*_lists"]:
    add_allowance(targets=TWO, only=late, says=["compile the inner list first"])
add_allowance(targets=["glx-window"], only="native_*", env=matrix.NOT_MESA)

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

for unit in [] if config.callers_driver else ["pending", "kernels", "fuzz_parsers"]:
    CASES.append(
        Case(
            unit,
            lambda unit=unit: harness.read_tap(harness.run([config.built(f"unit/{unit}")]), []),
        )
    )
