"""
The suite short_set on Mesa's GPU drivers, whose kernel is a mock that draws nothing, and on
llvmpipe for aarch64, where the pixels are checked.
"""

import dataclasses
import functools
import re
from collections.abc import Sequence

import drivers
import harness
from harness import Case, config, describe
from matrix import BOTH, QUICK_COMPILER, choosing


@dataclasses.dataclass
class Chip:
    renderer: str  # a part of its name
    shim: str  # of Debian's mesa-drm-shim
    env: dict = dataclasses.field(default_factory=dict)
    apis: Sequence[str] = ("compat", "core", "gles")
    backends: Sequence[str] = tuple(BOTH)


GL_2 = {"apis": ["compat"]}
NO_FLOAT_TEXTURES = GL_2 | {"backends": ["cpu"]}
CLAIMS_3_3 = {"MESA_GL_VERSION_OVERRIDE": "3.3COMPAT", "MESA_GLSL_VERSION_OVERRIDE": "330"}
R600 = {"MESA_LOADER_DRIVER_OVERRIDE": "r600"}

X86_CHIPS = [
    Chip("radeonsi, navi31", "amdgpu", {"AMDGPU_GPU_ID": "navi31"}),
    Chip("radeonsi, polaris10", "amdgpu", {"AMDGPU_GPU_ID": "polaris10"}),
    Chip("CEDAR", "radeon", R600 | {"RADEON_GPU_ID": "CEDAR"}),
    Chip("RV515", "radeon", {"RADEON_GPU_ID": "RV515"}, **GL_2),
    Chip("R300", "radeon", {"RADEON_GPU_ID": "R300"}, **GL_2),
    Chip("RV530", "radeon", CLAIMS_3_3 | {"RADEON_GPU_ID": "RV530"}, **GL_2),
    Chip("NV43", "nouveau", CLAIMS_3_3 | {"NOUVEAU_CHIPSET": "43"}, **NO_FLOAT_TEXTURES),
    Chip("NV124", "nouveau", {"NOUVEAU_CHIPSET": "124"}),
    Chip("NV50", "nouveau", {"NOUVEAU_CHIPSET": "50"}),
    Chip("NV40", "nouveau", {"NOUVEAU_CHIPSET": "40"}, **NO_FLOAT_TEXTURES),
    Chip("NV30", "nouveau", {"NOUVEAU_CHIPSET": "30"}, **NO_FLOAT_TEXTURES),
    Chip("FD630", "freedreno", {"FD_GPU_ID": "630"}),
    Chip("FD307", "freedreno", {"FD_GPU_ID": "307"}, ["compat", "gles"]),
    Chip("Apple M1", "asahi"),
]

# Etnaviv never starts over its mock kernel, even without the library.
ARM_CHIPS = [
    Chip("V3D", "v3d", apis=["compat"]),
    Chip("Panfrost", "panfrost", apis=["gles"]),
    Chip("VC4", "vc4", **NO_FLOAT_TEXTURES),
    Chip("Mali4", "lima", **NO_FLOAT_TEXTURES),
]

# What the mock kernels say of their own gaps. Any other line may be a compiler's complaint.
HARMLESS = (
    r"glaccum: info: |DRM_SHIM: unhandled |Unknown DRM_IOCTL_"
    r"|.*export failed$"  # of a fence
    r"|Draw call returned .* Expect corruption"  # vc4's takes no commands at all
)


def on_x86(words, env, mocks):
    preload = [config.library, config.built("mocks/libblind_driver.so"), *mocks]
    return harness.run([config.built("suites/short_set"), *words], env, preload)


def on_arm64(words, env, mocks):
    root = drivers.roots() / "arm64"
    preload = [config.build / "aarch64/libglaccum.so"]
    if mocks:
        preload += [config.built("arm64/libblind_driver.so"), *mocks]
    # The default processor has pointer authentication, which is slow to emulate.
    qemu = ["qemu-aarch64", "-cpu", "cortex-a72", "-L", root]
    qemu += ["-E", f"LD_PRELOAD={':'.join(map(str, preload))}"]
    vendor = {"__EGL_VENDOR_LIBRARY_FILENAMES": root / "usr/share/glvnd/egl_vendor.d/50_mesa.json"}
    return harness.run([*qemu, config.built("arm64/short_set"), *words], env | vendor)


def check(machine, chip, api, backend):
    env = chip.env | choosing(backend) | {"GLACCUM_LOG": "info", "DISPLAY": "<unset>"}
    if chip.shim:
        env |= {"LIBGL_ALWAYS_SOFTWARE": "<unset>", "GALLIUM_DRIVER": "<unset>"}
        env["MESA_SHADER_CACHE_DISABLE"] = "true"
    shims = [f"lib{chip.shim}_noop_drm_shim.so"] if chip.shim else []
    result = machine(["egl", api, "fbo"], env, shims)
    outcomes = harness.read_tap(result, [""] * len(harness.our_lines(result)))
    if result.returncode:
        return outcomes
    log = result.stderr
    assert re.search(f"context: .* on .*{chip.renderer}", log), describe(result)
    assert set(re.findall(r"using the (\w+) back end", log)) == {backend}, describe(result)
    assert "self-test" not in log, describe(result)
    complaints = {line for line in log.splitlines() if not re.match(HARMLESS, line)}
    assert not complaints, complaints
    return outcomes


def cases(tag, machine, chips):
    return [
        Case(
            f"short_set {tag} {chip.shim or 'software'} {chip.renderer} {api} {backend}",
            functools.partial(check, machine, chip, api, backend),
            frozenset([tag]),
            family="short_set",
        )
        for chip in chips
        for api in chip.apis
        for backend in chip.backends
    ]


LLVMPIPE = Chip("llvmpipe", "", QUICK_COMPILER, ["compat"])
CASES = cases("arm64", on_arm64, [LLVMPIPE, *ARM_CHIPS]) + cases("x86-64", on_x86, X86_CHIPS)
