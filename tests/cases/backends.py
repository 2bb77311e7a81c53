"""The cmocka suites whose expectations depend on the back end."""

import functools

import matrix
from matrix import BOTH, NEWEST, NOT_MESA, SPY, TWO

CASES = []
add = functools.partial(matrix.add, CASES, backends=["shader"])
add_both = functools.partial(add, backends=BOTH)
add_cpu = functools.partial(add, backends=["cpu"])
add_default = functools.partial(add, backends=["auto"])
PLAIN = {"tags": ["plain-build"]}
WINDOW = ["glx-window"]

add_both("costs", ["compat"], TWO, "heap_is_*", spies=["spy", "heap_spy"], **PLAIN)

ALWAYS = {"GLACCUM_MODE": "always"}
add_default("native", ["compat"], WINDOW, "the_*left_alone", env=NOT_MESA, **SPY)
add_both("native", ["compat"], WINDOW, "*replaced", env=ALWAYS | NOT_MESA, **SPY)
add_both("native", ["compat"], WINDOW, "*beside*", env=NOT_MESA)
add_both("native", ["compat"], WINDOW, "*beside*", env=NOT_MESA | {"WINDOW_BITS": "1"})
add_both("native", ["compat"], WINDOW, "default_*")
add_both("native", ["compat"], WINDOW, "mesas_*")
add_default("native", ["compat"], WINDOW, "default_*", env=NOT_MESA)
add_default("native", NEWEST, TWO, "*without_us", env={"GLACCUM_MODE": "off"})

add_both("names", NEWEST, ["egl-fbo"], "stale_*")

SHARED = {"GLACCUM_SCOPE": "context"}
add_both("scope", NEWEST, TWO, "any_*")
add_both("scope", ["compat"], TWO, "any_*", env=SHARED)
add_both("scope", NEWEST, ["egl-pbuffer"], "own_*")
add_both("scope", NEWEST, TWO, "shared_*", env=SHARED)
add_both("scope", ["compat"], WINDOW, "native_*", env=SHARED | NOT_MESA)
add_both("scope", ["compat"], TWO, "warned_*", says=["GLACCUM_SCOPE=context"])
add_both("random_programs", ["compat"], TWO, "seeded_*", env=SHARED)

add_default("self_test", NEWEST, ["egl-fbo"], "survives_*", **SPY)
add_default("self_test", NEWEST, ["egl-fbo"], "cpu_*", **SPY)
add_default("self_test", ["compat"], ["egl-fbo"], "legacy_*", **SPY)
add_default("self_test", NEWEST, ["egl-fbo"], "half_*", **SPY)
add("self_test", ["core"], ["egl-fbo"], "cpu_*", says=["using the CPU instead"], **SPY)

# A GPU gets one general shader, smaller batches, and a spare texture that is used in bands.
GPU = {"env": {"SPY_RENDERER": "GPU"}, **SPY}
add("random_programs", [*NEWEST, *matrix.OLDEST], TWO, **GPU)
add("attachments", NEWEST, ["egl-fbo"], **GPU)
add("formats", ["compat", "gles"], ["egl-fbo"], **GPU)
add("precision", ["compat", "gles3.0"], ["egl-fbo"], "exact_*", **GPU)
add("state", NEWEST, ["egl-fbo"], "any_*", **GPU)
add("lifetime", ["compat", "gles"], ["egl-fbo"], "resizable_*", **GPU)
add("precision", ["compat"], ["egl-fbo"], "auto_*", **GPU)
add("precision", ["gles"], ["egl-fbo"], "fewer_*", **GPU)
add("costs", ["core"], ["egl-fbo"], "gl_a_batch_*", **GPU)
add_default("faults", ["compat"], ["egl-fbo"], "failed_allocation", says=["no memory"], **GPU)

CLAMP = {"GLACCUM_OVERFLOW": "clamp"}
add_both("random_programs", NEWEST, TWO, "seeded_*", env=CLAMP)
add_both("native", ["compat"], WINDOW, "*replaced", env=CLAMP | NOT_MESA, **SPY)
add_both("overflow", ["compat"], TWO, "any_*")
add_both("overflow", NEWEST, TWO, "any_*", env=CLAMP)
add_both("overflow", ["compat"], TWO, "any_*", env=CLAMP | SHARED)
add_both("overflow", ["compat", "gles"], ["egl-fbo"], "object_*", env=CLAMP)
add("overflow", ["compat2.1", "gles"], ["egl-fbo"], "any_*", env=CLAMP | GPU["env"], **SPY)
add_default("overflow", ["compat1.4", "gles2"], ["egl-pbuffer"], "any_*", env=CLAMP)
add_default("overflow", ["compat"], ["egl-fbo"], "spied_*", env=CLAMP, **SPY)
for name in ("rgba16f", "rgba32f"):
    add("overflow", ["core"], ["egl-fbo"], "any_*", env=CLAMP | {"GLACCUM_FORMAT": name})

add_cpu("stripes", NEWEST, TWO, "any_*")
add_cpu("stripes", ["compat"], WINDOW, "any_*", drivers=["zink", "indirect"])
add_cpu("stripes", ["compat1.4", "gles2"], ["egl-pbuffer"], "any_*")
add_cpu("stripes", ["core", "gles"], ["egl-fbo"], "object_*")
add_cpu("stripes", ["gles"], ["egl-pbuffer"], "strict_*", **SPY)
add_default("stripes", NEWEST, ["egl-fbo"], "spied_*", **SPY)
add_cpu("stripes", ["compat"], ["egl-fbo"], "heap_*", **PLAIN)
add_cpu("stripes", ["compat"], ["egl-fbo"], "exhausted_*", says=["no memory"], **PLAIN)

add_both("precision", NEWEST, TWO, "exact_*")
add_both("precision", ["compat"], TWO, "exact_*", drivers=["softpipe", "zink"])
add_both("precision", ["gles3.0", "compat2.1-ext"], ["egl-fbo"], "exact_*")
add_default("precision", ["gles2", "compat1.4"], ["egl-pbuffer"], "exact_*")
add("precision", ["compat"], TWO, "auto_*", **SPY)
add_default("precision", NEWEST, TWO, "refused_*", **SPY)
add("precision", ["compat"], ["egl-fbo"], "refused_*", says=["no memory.*the CPU instead"], **SPY)
add("precision", ["compat", "gles"], TWO, "fewer_*", **SPY)
add("precision", ["core"], TWO, "only_half*", env={"GLACCUM_FORMAT": "rgba16f"}, **SPY)
add("precision", ["core"], TWO, "only_single*", env={"GLACCUM_FORMAT": "rgba32f"}, **SPY)
add(
    "precision",
    ["gles3.0"],
    ["egl-fbo"],
    "only_half*",
    env={"SPY_HIDES": "GL_EXT_color_buffer_float", "GLACCUM_LOG": "info"},
    says=[
        "version",
        "context",
        "shader back end",
        "emulating at 23x17 in RGBA16F",
        "we stay with RGBA16F",
        "freed",
        "summary",
    ],
    **SPY,
)

add("costs", NEWEST, TWO, "gl_*", **SPY)
add("costs", [*NEWEST, "compat2.1", "gles3.0"], TWO, "gpu_*", **SPY)
add_cpu("costs", NEWEST, TWO, "cpu_*", **SPY)
add("costs", ["compat"], ["egl-fbo"], "large_*", **SPY)
add_both("costs", ["compat"], WINDOW, "x_*")
add_default("costs", ["compat"], WINDOW, "wire_*", drivers=["indirect"])

for fault, warning, contexts, targets, backends in [
    ("wild_values", "NaN, infinite or huge", NEWEST, TWO, BOTH),
    ("no_context", "no current context", ["compat"], TWO, BOTH),
    ("zero_size", "no pixels", ["compat"], ["egl-pbuffer"], BOTH),
    ("destroyed_window", "destroyed", ["compat"], WINDOW, BOTH),
    ("lost_context", "context is lost", NEWEST, ["egl-fbo"], BOTH),
    ("program_that_failed_to_relink", "failed to relink", ["core"], ["egl-fbo"], BOTH),
    # The suite "stripes" has the CPU's counterparts of these.
    ("oversized", "65x3 pixels.*its limit is 64", NEWEST, TWO, ["shader"]),
    ("failed_allocation", "no memory", NEWEST, TWO, ["auto"]),
    ("failed_allocation_while_giving_up_a_name", "no memory", ["compat"], ["egl-fbo"], ["shader"]),
]:
    add("faults", contexts, targets, fault, backends=backends, says=[warning], **SPY)
add("faults", ["core"], ["egl-fbo"], "wild_values", env={"GLACCUM_FORMAT": "rgba16f"}, says=["NaN"])
