"""Programs made with toolkits, and Windows programs under Wine, without and with the library."""

import contextlib
import functools
import pathlib
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import traceback

import harness
from cases.loaders import emulator_32
from harness import ROOT, Case, config, describe, run, start, succeed

BACKENDS = ("shader", "cpu")
SIZES = [(160, 48), (200, 70)]
NO_VISUAL = 3
SECONDS = 120

# The means of the scene's three samples: in the lower left quarter, and elsewhere.
CORNER = (255 / 3, (255 + 120) / 3, (255 + 60) / 3)
REST = (240 / 3, 120 / 3, 60 / 3)
LAST_SAMPLE = (0, 0, 60)


def built(name):
    return config.built("toolkits") / name


def script(name, *arguments):
    return [sys.executable, "-B", ROOT / "tests/toolkits" / name, *arguments]


def jogl(task):
    jars = "/usr/share/java/jogl2.jar:/usr/share/java/gluegen2-rt.jar"
    options = [
        "-Djogl.disable.openglcore=true",  # JOGL 2.3 misreads Mesa's profiles without it
        "--add-exports=java.desktop/sun.awt=ALL-UNNAMED",
        "--add-exports=java.desktop/sun.java2d=ALL-UNNAMED",
        "-XX:TieredStopAtLevel=1",
    ]
    return ["java", *options, "-cp", f"{built('')}:{jars}", "JoglClient", task]


# Each of these yields the environment of a display that cannot meet its clients' requests.


@contextlib.contextmanager
def x11():
    """With its own server, since a window that another covers may get no frame."""
    with harness.x_server() as display:
        env = config.no_accum_driver()
        env["LD_LIBRARY_PATH"] += f":{config.built('mocks/32')}"
        yield env | {"DISPLAY": display, "QT_QPA_PLATFORM": "xcb", "NO_AT_BRIDGE": 1}


@contextlib.contextmanager
def wayland():
    with harness.wayland_server() as env:
        yield env | {"QT_QPA_PLATFORM": "wayland", "GDK_BACKEND": "wayland", "NO_AT_BRIDGE": 1}


@contextlib.contextmanager
def xwayland():
    command = ["Xwayland", "-displayfd", "1", "-nolisten", "tcp", "-noreset"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with harness.wayland_server() as env, start(command, env, **pipes) as server:
        number = server.stdout.readline().strip()
        assert number, "Xwayland did not start"
        yield {"DISPLAY": f":{number}"}


def with_us(command, env, backend, *options):
    launcher = [config.build / "glaccum", f"--backend={backend}", "--log=info", *options]
    result = succeed([*launcher, *command], env, timeout=SECONDS)
    assert not re.search("^glaccum: warning", result.stderr, re.M), describe(result)
    assert set(re.findall(r"using the (\w+) back end", result.stderr)) == {backend}, result.stderr
    return result


def assert_images(result, corner, rest, samples=0, error=0, sizes=SIZES):
    images = re.findall(r"^image (\d+) (\d+) (\d+) (\d+) (\w+)", result.stdout, re.M)
    found = [tuple(map(int, image[:4])) for image in images]
    assert found == [(*size, samples, error) for size in sizes], f"{found}\n{result.stderr}"
    for (width, height), image in zip(sizes, images):
        pixels = bytes.fromhex(image[4])
        assert len(pixels) == width * height * 4
        for index in range(width * height):
            y, x = divmod(index, width)
            expected = corner if x < width // 2 and y < height // 2 else rest
            pixel = tuple(pixels[index * 4 : index * 4 + 3])
            close = all(abs(a - b) <= 1 for a, b in zip(pixel, expected))
            assert close, f"{pixel} instead of {expected} at {x},{y} of {width}x{height}"


def assert_fails_without_us(command, env, samples, needs_visual):
    """It finds no visual, or GL refuses each glAccum and the last sample stays."""
    result = run(command, env, timeout=SECONDS)
    assert result.returncode == (NO_VISUAL if needs_visual else 0), describe(result)
    if not needs_visual:
        first_error = int(re.search(r"^image \d+ \d+ \d+ (\d+)", result.stdout, re.M)[1])
        assert first_error, "GL should have refused a call"
        assert_images(result, LAST_SAMPLE, LAST_SAMPLE, samples, first_error)


def outcomes(tests):
    """Runs them all, so that a failure on one back end does not hide the other's result."""
    results = []
    for name, test in tests:
        try:
            test()
            results.append((name, None))
        except (AssertionError, subprocess.TimeoutExpired):
            results.append((name, traceback.format_exc(limit=-2)))
    return results


def on_each_backend(test, label=""):
    return [(label + backend, functools.partial(test, backend)) for backend in BACKENDS]


def average_tests(command, env, samples=0, needs_visual=False, says="", label=""):
    def is_right(backend):
        result = with_us(command, env, backend)
        assert_images(result, CORNER, REST, samples)
        assert says in result.stdout, re.sub("image .*", "", result.stdout)

    fails = functools.partial(assert_fails_without_us, command, env, samples, needs_visual)
    return [(f"{label}without glaccum", fails), *on_each_backend(is_right, label)]


def averages(name, display, command, **expectations):
    def run_case():
        with display() as env:
            return outcomes(average_tests(command, env, **expectations))

    return Case(f"toolkits.{name} {display.__name__}", run_case)


@contextlib.contextmanager
def no_network(in_chroot):
    """Yields the words that start a program in a network namespace with no route anywhere."""
    # The kernel refuses a user namespace in a chroot, where we are root and need none.
    make = [] if in_chroot else ["--user", "--map-current-user"]
    join = [] if in_chroot else ["--user", "--preserve-credentials"]
    holder = ["unshare", *make, "--net", "sh", "-c", "echo; exec sleep 1d"]
    with start(holder, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline(), "unshare could not make the namespaces"
        yield ["nsenter", f"--target={process.pid}", *join, "--net"]


def wine_loaders():
    """The words that start a Windows program of each kind."""
    if not emulator_32():
        return {"x86_64": ["wine"], "i686": ["wine"]}
    # Wine must not start itself anew, which the kernel would refuse.
    preload = f"{shlex.quote(str(config.built('mocks/32/libstrict_mmap.so')))}:$LD_PRELOAD"
    options = f"-E WINELOADERNOEXEC=1 -E LD_PRELOAD={preload}"
    emulated = f'exec {shlex.join(emulator_32())} {options} /usr/lib/wine/wine "$@"'
    return {"x86_64": ["/usr/lib/wine/wine64"], "i686": ["sh", "-c", emulated, "wine"]}


def start_daemons(command, env):
    """Not through pipes, which the daemons would keep open."""
    with tempfile.TemporaryFile("w+") as log, start(command, env, stdout=log, stderr=log) as parent:
        status = parent.wait(600)
        log.seek(0)
        assert status == 0, log.read()


@contextlib.contextmanager
def wine(env, loaders, in_chroot=False):
    """Yields the loaders and the environment of a new prefix, on the display of `env`."""
    with tempfile.TemporaryDirectory() as prefix, no_network(in_chroot) as isolated:
        # Without mscoree and mshtml, a new prefix does not ask for Mono and Gecko.
        disabled = "mscoree,mshtml,winemenubuilder.exe="
        env = env | {"WINEPREFIX": prefix, "WINEDLLOVERRIDES": disabled, "WINEDEBUG": "-all"}
        env.setdefault("TMPDIR", prefix)  # for the server's socket
        loaders = {machine: [*isolated, *words] for machine, words in loaders.items()}
        try:
            start_daemons([*isolated, "wineserver", "--persistent"], env)
            start_daemons([*loaders["x86_64"], "wineboot", "--init"], env)
            if "i686" in loaders and emulator_32():
                # wineboot could not run its 32-bit half, which copies these.
                libraries = "/usr/lib/i386-linux-gnu/wine/i386-windows"
                pathlib.Path(prefix, "drive_c/windows/syswow64").symlink_to(libraries)
            # Otherwise each client would start Wine's desktop, which would inherit its pipes.
            keeper = [*loaders["x86_64"], built("wgl-x86_64.exe"), "wait"]
            with start(keeper, env, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
                assert process.stdout.readline().strip() == b"ready", "Wine has no desktop"
                yield loaders, env
        finally:
            for request in ("--kill", "--wait"):  # they reach only this prefix's processes
                run([*isolated, "wineserver", request], env)


def wgl_tests(loaders, env, strict=()):
    """The choosers in `strict` find no format without us. The others settle for the closest."""
    for machine, loader in loaders.items():
        for chooser in ("ChoosePixelFormat", "wglChoosePixelFormatARB"):
            command = [*loader, built(f"wgl-{machine}.exe"), chooser]
            expected = {"needs_visual": chooser in strict, "says": "bits 64"}
            yield from average_tests(command, env, label=f"{machine} {chooser} ", **expected)


def test_wine():
    with x11() as display, wine(display, wine_loaders()) as (loaders, env):
        return outcomes(wgl_tests(loaders, env))


def numbers_after(word, result):
    return [int(number) for number in re.findall(rf"\b{word} (\d+)", result.stdout)]


def assert_levels(result, expected):
    levels = numbers_after("level", result)
    assert len(levels) == len(expected), describe(result)
    assert all(abs(a - b) <= 1 for a, b in zip(levels, expected)), f"{levels}, not {expected}"
    assert not any(numbers_after("error", result)), describe(result)


def keeps_the_first_clear(name, display, command):
    """The client clears the buffer before its toolkit has made the framebuffer object."""

    def stays_white(env, backend):
        result = with_us(command, env, backend)
        assert numbers_after("framebuffer", result) == [0], "the client no longer shows the case"
        # GL refuses any glClear in a context with no surface, as GTK's is on Wayland.
        color_error, accum_error = numbers_after("cleared", result)
        assert accum_error == color_error, describe(result)
        assert_levels(result, [255] * max(4, len(numbers_after("level", result))))

    def run_case():
        with display() as env:
            return outcomes(on_each_backend(functools.partial(stays_white, env)))

    return Case(f"toolkits.{name} {display.__name__}", run_case)


def test_jogl_offscreen_trail():
    def fades_with_one_buffer(backend):
        result = with_us(jogl("trail"), env, backend, "--scope=context")
        assert len(set(numbers_after("framebuffer", result)) - {0}) == 2, describe(result)
        assert_levels(result, [127.5, 63.75, 31.875, 15.9375])

    def has_a_buffer_for_each_framebuffer_by_default(backend):
        assert_levels(with_us(jogl("trail"), env, backend), [127.5, 0, 63.75, 0])

    with x11() as env:
        tests = on_each_backend(fades_with_one_buffer, "scope context ")
        return outcomes(tests + on_each_backend(has_a_buffer_for_each_framebuffer_by_default))


def test_libepoxy_aborts_in_gles_unless_the_header_is_used():
    def aborts():
        result = run([config.build / "glaccum", built("epoxy_gles")])
        assert result.returncode == -signal.SIGABRT, describe(result)
        assert "No provider of glClearAccum found" in result.stderr, describe(result)

    def is_right_with_the_header(backend):
        result = with_us([built("epoxy_gles_with_header")], {}, backend)
        assert_images(result, CORNER, REST, sizes=SIZES[:1])

    return outcomes([("aborts", aborts), *on_each_backend(is_right_with_the_header)])


def qt_cases():
    for version, widget in (("5", "QGLWidget"), ("5", "QOpenGLWidget"), ("6", "QOpenGLWidget")):
        for display in (x11, wayland):
            for samples in (0, 4):
                command = script("qt.py", version, widget, samples, "average")
                # Qt 5 never asks the driver about the buffer, so its answer is beyond our reach.
                says = "accum False bits 16" if widget == "QGLWidget" else ""
                name = f"qt{version} {widget} {samples} samples"
                yield averages(name, display, command, samples=samples, says=says)
            if widget == "QOpenGLWidget":
                command = script("qt.py", version, widget, 0, "trail")
                yield keeps_the_first_clear(f"qt{version} clear in initializeGL", display, command)


def gtk_cases():
    for display in (x11, wayland):
        yield averages("gtk", display, script("gtk.py", "average"))
        yield keeps_the_first_clear("gtk clear in realize", display, script("gtk.py", "trail"))


# Wine comes first, since it takes the longest.
CASES = [
    *harness.cases_of(globals()),
    *qt_cases(),
    *gtk_cases(),
    averages("fltk", x11, [built("fltk")], needs_visual=True),
    averages("wx", x11, [built("wx")], needs_visual=True),
    averages("jogl canvas", x11, jogl("canvas")),
    averages("jogl offscreen", x11, jogl("offscreen")),
    averages(
        "multisampled glx", xwayland, [built("glx_multisampled")], samples=4, needs_visual=True
    ),
]
