"""The GL drivers that the tests run on, and how each is started."""

import dataclasses
import os
import pathlib
import re
import subprocess

import harness
from harness import DRIVERS, config


@dataclasses.dataclass(frozen=True)
class Driver:
    """What a process needs to use a driver. `preload` goes below the library and the mocks."""

    env: dict
    preload: tuple = ()
    lack: str = ""  # why it cannot be used here


def roots():
    return pathlib.Path(os.environ.get("ROOTS") or harness.ROOT / "build" / "roots").resolve()


def angle():
    library = roots() / "angle" / "libGLESv2.so.2"
    assert library.exists(), f"{library} is missing; scripts/angle.sh fetches it"
    # The suites are linked with libGL, whose functions would reach no driver.
    return Driver({"LD_LIBRARY_PATH": library.parent}, (library,))


def virgl():
    socket = pathlib.Path(config.environment["HOME"], "virgl")
    command = ["virgl_test_server", "--use-egl-surfaceless", "--socket-path", socket]
    config.servers.enter_context(
        harness.start(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    )
    harness.wait_until(socket.exists, "virgl's server")
    return Driver({"GALLIUM_DRIVER": "virpipe", "VTEST_SOCKET_NAME": socket})


def indirect():
    """GLX over the wire, as through `ssh -X`. Mesa 22.3's Xvfb draws nothing without OSMesa."""
    osmesa = harness.run(["true"], {"LD_PRELOAD": "libOSMesa.so.8"}).stderr == ""
    server = harness.x_server(
        options=["+iglx"], env={"LD_PRELOAD": "libOSMesa.so.8"} if osmesa else {}
    )
    env = {"DISPLAY": config.servers.enter_context(server), "LIBGL_ALWAYS_INDIRECT": "1"}
    # The Xvfb of Debian 13 and later dies at the first indirect drawing, without the library.
    trial = [config.built("suites/driver_faults"), "glx", "compat", "window", "a_surface_*"]
    result = harness.run(trial, env)
    if re.search("X connection to .* broken", result.stderr):
        return Driver(env, lack="an X server that survives indirect GLX")
    assert result.returncode == 0, harness.describe(result)
    return Driver(env)


STARTERS = {name: lambda env=env: Driver(env) for name, env in DRIVERS.items()} | {
    "glthread": lambda: Driver({"mesa_glthread": "true"}),
    "zink-glthread": lambda: Driver(DRIVERS["zink"] | {"mesa_glthread": "true"}),
    "angle": angle,
    "virgl": virgl,
    "indirect": indirect,
}


start_once = harness.once(lambda name: STARTERS[name]())


def started(name):
    """Starts the driver's server, if it has one, for the rest of the run."""
    driver = Driver({}) if config.callers_driver else start_once(name)
    harness.require(not driver.lack, driver.lack)
    return driver
