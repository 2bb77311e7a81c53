"""The assembly and the vector kernels, on the processors that no other test reaches."""

import harness
from cases.bystanders import assert_variables_are_left_alone
from cases.loaders import client
from harness import config, succeed


def test_dlsym_is_as_before():
    qemu = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
    command = [client("dlsym_probe_aarch64"), client("plugin_aarch64.so")]
    preload = ["-E", f"LD_PRELOAD={config.build}/aarch64/libglaccum.so"]
    preloaded = succeed([*qemu, *preload, *command])
    assert not preloaded.stderr and preloaded.stdout == succeed([*qemu, *command]).stdout
    bindings = succeed([*qemu, *preload, "-E", "LD_DEBUG=bindings", *command]).stderr
    assert "libglaccum.so [0]: normal symbol `dlsym'" in bindings


def test_every_object_keeps_its_branch_protection():
    """The linker marks a library only if all its objects are marked. Debian 12's start files are not."""
    objects = sorted((config.build / "aarch64/shim").rglob("*.o"))
    assert config.build / "aarch64/shim/hooks/dlsym.o" in objects
    for path in objects:
        notes = succeed(["aarch64-linux-gnu-readelf", "-n", path]).stdout
        assert "AArch64 feature: BTI, PAC" in notes, f"{path}: {notes}"


def test_a_library_keeps_its_variables():
    def run(command, env, library):
        qemu = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "-E", f"LD_PRELOAD={library or ''}"]
        return succeed([*qemu, *command], env)

    assert_variables_are_left_alone("_aarch64", config.build / "aarch64/libglaccum.so", run)


def test_the_kernels_for_neon_and_for_i386():
    for qemu, name, kernels in [
        (["qemu-aarch64"], "aarch64", ["NEON"]),
        (["qemu-i386", "-cpu", "pentium3"], "i386", ["scalar"]),
        (["qemu-i386", "-cpu", "core2duo"], "i386", ["SSE2", "scalar"]),
    ]:
        result = succeed([*qemu, config.built(f"unit/kernels_{name}")])
        assert harness.read_tap(result, []) == [(kernel, None) for kernel in kernels]


CASES = harness.cases_of(globals())
