"""Which cmocka suite runs on which driver, context and target."""

import harness
from harness import DRIVERS, Case, config

# Each is an API, and the overrides that make Mesa an older or poorer driver.
CONTEXTS = {
    "compat": ("compat", {}),
    "core": ("core", {}),
    "gles": ("gles", {}),
    "compat2.1": ("compat", {"MESA_GL_VERSION_OVERRIDE": "2.1"}),
    "compat2.1-ext": (
        "compat",
        {
            "MESA_GL_VERSION_OVERRIDE": "2.1",
            "SPY_HIDES": "GL_ARB_framebuffer_object GL_EXT_framebuffer_blit",
        },
    ),
    "core3.2": (
        "core",
        {"MESA_GL_VERSION_OVERRIDE": "3.2", "SPY_HIDES": "GL_ARB_direct_state_access"},
    ),
    "gles3.0": (
        "gles",
        {"MESA_GLES_VERSION_OVERRIDE": "3.0", "MESA_EXTENSION_OVERRIDE": "-GL_EXT_float_blend"},
    ),
}
NEWEST = ["compat", "core", "gles"]
OLDEST = ["compat2.1", "core3.2", "gles3.0"]
TARGETS = ["egl-fbo", "egl-pbuffer", "egl-window", "glx-fbo", "glx-pbuffer", "glx-window"]

CASES = []


def add(suite, contexts, targets, only="*", drivers=("llvmpipe",), env=None, **options):
    for driver in drivers:
        for context in contexts:
            for target in targets:
                add_one(suite, driver, context, target, only, env or {}, **options)


def add_one(suite, driver, context, target, only, env, spies=(), says=(), bare=False, tags=()):
    api, overrides = CONTEXTS[context]
    winsys, kind = target.split("-")
    if "SPY_HIDES" in overrides | env:
        spies = spies or ["spy"]

    def run():
        result = harness.run(
            [config.built(f"suites/{suite}"), winsys, api, kind, only],
            DRIVERS[driver] | overrides | env | (config.no_accum_driver() if bare else {}),
            [config.library, *(config.built(f"mocks/lib{spy}.so") for spy in spies)],
        )
        return harness.read_tap(result, says)

    name = " ".join([suite, only, driver, context, target, *(f"{k}={v}" for k, v in env.items())])
    CASES.append(Case(name, run, frozenset(tags)))


SPY = {"spies": ["spy"]}
TWO = ["egl-fbo", "glx-window"]

# The slowest come first, so that the cores finish together.
add("costs", ["compat"], TWO, "heap_*", spies=["spy", "heap_spy"], tags=["plain-build"])
add("threads", ["compat"], ["egl-fbo", "egl-pbuffer", "glx-window"])

add("random_programs", NEWEST, TARGETS, drivers=DRIVERS)
add("random_programs", [*OLDEST, "compat2.1-ext"], TWO, drivers=DRIVERS)
add("random_programs", ["compat"], TWO, env={"GLACCUM_FORMAT": "rgba32f"})

NO_SRGB = {"MESA_EXTENSION_OVERRIDE": "-GL_EXT_framebuffer_sRGB -GL_ARB_framebuffer_sRGB"}
add("native", ["compat"], ["glx-window"], "*left_alone", env=NO_SRGB, **SPY)
add("native", ["compat"], ["glx-window"], "*replaced", env={"GLACCUM_MODE": "always"}, **SPY)
add("native", ["compat"], ["glx-window"], "*beside*", env=NO_SRGB)
add("native", NEWEST, TWO, "*without_us", env={"GLACCUM_MODE": "off"})
for lacking, context, override in [
    ("OpenGL 2.1", "compat", {"MESA_GL_VERSION_OVERRIDE": "1.5"}),
    ("float textures", "compat2.1", {"MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_float"}),
    (
        "framebuffer objects",
        "compat2.1",
        {"SPY_HIDES": "GL_ARB_framebuffer_object GL_EXT_framebuffer_object"},
    ),
    ("OpenGL ES 3.0", "gles", {"MESA_GLES_VERSION_OVERRIDE": "2.0"}),
    (
        "float colour buffers",
        "gles3.0",
        {"SPY_HIDES": "GL_EXT_color_buffer_float GL_EXT_color_buffer_half_float"},
    ),
]:
    add(
        "native", [context], ["egl-pbuffer"], "*without_us", env=override, says=[f"lacks {lacking}"]
    )

add("queries", NEWEST, TWO, **SPY)
# Softpipe cannot read back what is drawn to a front buffer, with or without us.
add("window_buffers", ["compat", "core"], ["glx-window"], drivers=["llvmpipe", "zink"])
add("attachments", [*NEWEST, *OLDEST], ["egl-fbo"])
add("attachments", NEWEST, ["egl-fbo"], drivers=["softpipe", "zink"])

add("formats", NEWEST, ["egl-fbo"], drivers=["llvmpipe", "zink"])
add("formats", NEWEST, ["glx-window", "egl-window", "egl-pbuffer"], "any_*")
add("formats", NEWEST, ["egl-pbuffer"], "offscreen_*")

add("precision", NEWEST, TWO, "exact_*")
add("precision", ["compat"], TWO, "exact_*", drivers=["softpipe", "zink"])
add("precision", ["gles3.0", "compat2.1-ext"], ["egl-fbo"], "exact_*")
add("precision", ["compat"], TWO, "auto_*", **SPY)
add("precision", ["compat"], TWO, "refused_*", **SPY)
add("precision", ["core"], TWO, "only_half*", env={"GLACCUM_FORMAT": "rgba16f"}, **SPY)
add("precision", ["core"], TWO, "only_single*", env={"GLACCUM_FORMAT": "rgba32f"}, **SPY)
add(
    "precision",
    ["gles3.0"],
    ["egl-fbo"],
    "only_half*",
    env={"SPY_HIDES": "GL_EXT_color_buffer_float", "GLACCUM_LOG": "info"},
    says=["version", "context", "emulating at 23x17 in RGBA16F", "staying on RGBA16F", "freed"],
    **SPY,
)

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

add("costs", NEWEST, TWO, "gl_*", **SPY)
add("costs", ["compat"], ["egl-fbo"], "large_*", **SPY)
add("costs", ["compat"], ["glx-window"], "x_*")

for fault, warning, contexts, targets in [
    ("wild_values", "NaN, infinite or huge", NEWEST, TWO),
    ("no_context", "no current context", ["compat"], TWO),
    ("zero_size", "no pixels", ["compat"], ["egl-pbuffer"]),
    ("oversized", "65x3 pixels .its limit is 64", NEWEST, TWO),
    ("destroyed_window", "destroyed", ["compat"], ["glx-window"]),
    ("lost_context", "context is lost", NEWEST, ["egl-fbo"]),
    ("failed_allocation", "no memory", NEWEST, TWO),
    ("failed_allocation_while_giving_up_a_name", "no memory", ["compat"], ["egl-fbo"]),
    ("failed_compile", "could not compile .*error", NEWEST, ["egl-fbo"]),
    ("program_that_failed_to_relink", "failed to relink", ["core"], ["egl-fbo"]),
]:
    add("faults", contexts, targets, fault, says=[warning], **SPY)
add("faults", ["core"], ["egl-fbo"], "wild_values", env={"GLACCUM_FORMAT": "rgba16f"}, says=["NaN"])

add("visuals", ["compat"], ["glx-window"], "bare_*", bare=True)
add("visuals", ["compat"], ["glx-window"], "auto_*")
add("visuals", ["compat"], ["glx-window"], "always_*", env={"GLACCUM_MODE": "always"})
add("visuals", ["compat"], ["glx-window"], "off_*", env={"GLACCUM_MODE": "off"}, bare=True)

for unit in ["pending", "fuzz_parsers"]:
    CASES.append(
        Case(
            unit,
            lambda unit=unit: harness.read_tap(harness.run([config.built(f"unit/{unit}")]), []),
        )
    )
