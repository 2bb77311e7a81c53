"""Wine 10, pyglet and Racket on Debian 13, whose Xvfb has no accumulation visual to hide."""

import contextlib

import harness
from cases import toolkits
from cases.toolkits import CORNER, NO_VISUAL, REST, SECONDS, SIZES
from cases.toolkits import assert_images, built, on_each_backend, outcomes, with_us
from harness import ROOT, config, describe, run, succeed


@contextlib.contextmanager
def wine_10(display):
    assert succeed(["wine", "--version"]).stdout.startswith("wine-10.")
    env = display | {"TMPDIR": "<unset>"}  # with it, Debian 13's wineserver aborts
    with toolkits.wine(env, {"x86_64": ["wine"]}, in_chroot=True) as started:
        yield started


def test_wine_on_x11():
    with harness.x_server() as display, wine_10({"DISPLAY": display}) as (loaders, env):
        return outcomes(toolkits.wgl_tests(loaders, env, strict=["wglChoosePixelFormatARB"]))


def test_wine_on_wayland():
    """There Wine uses EGL, and gives each format 0 accumulation bits without asking the driver."""

    def finds_no_format(backend):
        launcher = [config.build / "glaccum", f"--backend={backend}"]
        result = run([*launcher, *client, "wglChoosePixelFormatARB"], env, timeout=SECONDS)
        assert result.returncode == NO_VISUAL, describe(result)
        assert "a format without the buffer exists" in result.stdout, describe(result)

    with harness.wayland_server() as display, wine_10(display) as (loaders, env):
        client = [*loaders["x86_64"], built("wgl-x86_64.exe")]
        tests = toolkits.average_tests(
            [*client, "ChoosePixelFormat"], env, says="bits 0\n", label="ChoosePixelFormat "
        )
        return outcomes(tests + on_each_backend(finds_no_format, "no wglChoosePixelFormatARB "))


def is_cured(command, message):
    def fails():
        result = run(command, env, timeout=SECONDS)
        assert result.returncode == 1 and message in result.stderr, describe(result)

    def is_right(backend):
        assert_images(with_us(command, env, backend), CORNER, REST, sizes=SIZES[:1])

    with harness.x_server() as display:
        env = {"DISPLAY": display, "NO_AT_BRIDGE": 1}
        return outcomes([("without glaccum", fails), *on_each_backend(is_right)])


def test_pyglet():
    return is_cured(toolkits.script("pyglet_window.py"), "pyglet.window.NoSuchConfigException")


def test_racket():
    return is_cured(["racket", ROOT / "tests/toolkits/canvas.rkt"], "no gl context available")


CASES = harness.cases_of(globals())
