"""
`make check-gpu`: the suites on the caller's own driver, through the caller's own display.

A "way" is how a suite reaches the driver, and is its first argument: glx, x11 (EGL on X), wayland,
egl (the surfaceless platform) or device (EGL's device platform).
"""

import dataclasses
import os
import re
import sys
import zlib

import harness
from harness import config

WAYS = {
    "glx": "GLX",
    "x11": "EGL on X11",
    "wayland": "EGL on Wayland",
    "egl": "EGL, surfaceless",
    "device": "EGL on a device",
}
APIS = ["compat", "core", "gles"]
# The report is meant to be posted in public, so it shows no other variable.
STEERS_GL = r"MESA_|mesa_|LIBGL_|GALLIUM_|ZINK_|__GL|__EGL_|__NV_|DRI_PRIME$|XDG_SESSION_TYPE$"


@dataclasses.dataclass(frozen=True)
class Context:
    renderer: str
    version: str
    has_own_buffer: bool
    has_float_textures: bool

    @property
    def is_software(self):
        """Zink and virgl name the renderer below them too."""
        return bool(re.search("llvmpipe|softpipe|SwiftShader|Software Rast", self.renderer, re.I))

    @property
    def label(self):
        """As the drivers of the other targets are called, so that their known failures apply."""
        known = re.search("zink|virgl|softpipe|llvmpipe", self.renderer)
        return known[0] if known else "gpu"


contexts = {}  # by way and API, for those that the driver offers


def environment():
    """All of the caller's, less what would steer the library. Hidden windows may swap once a second."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith("GLACCUM_")}
    cache = {"MESA_SHADER_CACHE_DIR": str(config.build / "shader-cache")}
    return (
        {"vblank_mode": "0", "__GL_SYNC_TO_VBLANK": "0"}
        | cache
        | kept
        | {
            "CMOCKA_MESSAGE_OUTPUT": "TAP",
            "ON_A_DESKTOP": "1",
            "WAYLAND_WINDOWS": str(config.built("desktop/libwayland_windows.so")),
        }
    )


def find_context(way, api):
    kind = "window" if way in ("glx", "x11", "wayland") else "fbo"
    result = harness.run([config.built("desktop/describe"), way, api, kind], timeout=60)
    found = dict(re.findall(r"^# ([\w ]+): (.*)", result.stdout, re.M))
    if result.returncode or "version" not in found:
        return None
    own_buffer, floats = (
        found.get(key, "0") != "0" for key in ("accumulation bits", "float textures")
    )
    return Context(found["renderer"], found["version"], own_buffer, floats)


def find_contexts():
    """Prints what each way gives. Where one has a GPU, those with a software renderer are left out."""
    needs = {"glx": "DISPLAY", "x11": "DISPLAY", "wayland": "WAYLAND_DISPLAY"}
    for way, title in WAYS.items():
        is_there = way not in needs or os.environ.get(needs[way])
        found = {api: find_context(way, api) for api in APIS if is_there}
        contexts.update({(way, api): each for api, each in found.items() if each})
        for each in filter(None, found.values()):
            print(f"{title}: {each.renderer}, {each.version}")
        if not any(found.values()):
            print(f"{title}: {'no context' if is_there else f'{needs[way]} is not set'}")
    if has_gpu():
        for key in [key for key, each in contexts.items() if each.is_software]:
            del contexts[key]
    version = harness.succeed([config.build / "glaccum", "--version"]).stdout.strip()
    print(f"{version} on Linux {os.uname().release} {os.uname().machine}")
    print(*(f"{k}={v}\n" for k, v in sorted(os.environ.items()) if re.match(STEERS_GL, k)), sep="")


def has_gpu():
    return any(not each.is_software for each in contexts.values())


def ways_for(suite, target, api, name):
    """The random programs take every way that suits the target. Other cases take one, by their name."""
    if target.startswith("glx"):
        choices = [["glx"]]
    elif target.endswith("window"):
        choices = [["x11", "wayland"]]
    else:
        choices = [["egl", "device"], ["x11"]]
    offered = ([way for way in ways if (way, api) in contexts] for ways in choices)
    ways = next(filter(None, offered), [])
    return (
        ways
        if suite == "random_programs" or not ways
        else [ways[zlib.crc32(name.encode()) % len(ways)]]
    )


def number_in(text):
    found = re.search(r"\d(\.\d)?", text)
    return float(found[0]) if found else None


def lack(found, name, env, needs_a_mock):
    """Why the case of that name cannot run in the context that was found, or nothing."""
    suite, only, _, context, _, backend = name.split()[:6]
    # The suites take a context without a number in its name to be OpenGL 3.0 or GLES 3.0 at least.
    version, wanted = number_in(found.version), number_in(context) or 3
    needs_mesa = [
        key for key in env if "MESA" in key and not ("VERSION" in key and version == wanted)
    ]
    reasons = {
        "a mock between the library and the driver": needs_a_mock,
        "the visuals of a known X server": suite in ("visuals", "native"),
        "llvmpipe, whose use of memory and of the X server is known": found.label != "llvmpipe"
        and only in ("heap_*", "exhausted_*", "x_*"),
        "a software renderer, which can claim a later version": "claimed" in context,
        "a later version of OpenGL": version < wanted,
        "Mesa, which can pretend to be an older driver": needs_mesa
        and "Mesa " not in found.version,
        "float textures": backend == "shader" and not found.has_float_textures,
        # See a_context_may_copy_and_delete_a_texture_that_another_has_sampled.
        "a driver other than zink": (found.label, only) == ("zink", "eight_*"),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def settings(context):
    """A driver's own buffer would be left in place, and the tests would be of that."""
    return {"GLACCUM_MODE": "always"} if context.has_own_buffer else {}


class Report:
    """Stands in for stdout, and keeps a copy in a file."""

    def __init__(self, path):
        self.path = path
        self.streams = [sys.stdout, path.open("w")]

    def write(self, text):
        for stream in self.streams:
            stream.write(text)

    def flush(self):
        for stream in self.streams:
            stream.flush()

    def conclude(self):
        if not contexts:
            print("No driver gave a context. Check that EGL is installed, or that DISPLAY is set.")
        elif not has_gpu():
            print("This was no GPU: the renderer draws in software.")
        print(f"Please attach {self.path} to your report.")
