"""The cmocka suites whose expectations depend on the back end."""

import functools

import matrix
from matrix import NEWEST, SPY, TWO

CASES = []
add = functools.partial(matrix.add, CASES, backends=["shader"])

add("costs", ["compat"], TWO, "heap_*", spies=["spy", "heap_spy"], tags=["plain-build"])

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
