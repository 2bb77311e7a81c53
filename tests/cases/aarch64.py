"""The one piece of assembly, on the architecture that no other test reaches."""

import harness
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


CASES = harness.cases_of(globals())
