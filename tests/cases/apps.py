"""Debian's unmodified programs, without and with the library, on a driver with no such visuals."""

import contextlib
import functools
import pathlib
import subprocess
import tempfile
import time

from PIL import ImageGrab

import harness
from cases.loaders import assert_works, client
from harness import Case, config, wait_until
from matrix import BOTH, choosing
from piglit_tests import PIGLIT, result_of


class App:
    """A program on an X server and in a home folder of its own."""

    def __init__(self, env, log):
        self.env = env
        self.log = log

    def output(self):
        return self.log.read_text(errors="replace")

    def screen(self, box):
        return ImageGrab.grab(box, xdisplay=self.env["DISPLAY"]).convert("RGB")

    def xdotool(self, words):
        harness.succeed(["xdotool", *words.split()], self.env)


@contextlib.contextmanager
def started(command, backend, files=(), bare=True):
    """With no back end, the library is not loaded."""
    with tempfile.TemporaryDirectory() as home, harness.x_server() as display:
        for name, text in files:
            pathlib.Path(home, name).write_text(text)
        env = {
            "DISPLAY": display,
            "HOME": home,
            "XCRYSDEN_SCRATCH": home,
            "SDL_AUDIODRIVER": "dummy",
            "OSG_WINDOW": "0 0 400 300",
        }
        env |= (config.no_accum_driver() if bare else {}) | choosing(backend)
        log = pathlib.Path(home, "log")
        with log.open("w") as stream:
            preload = [config.library] if backend else []
            options = {"cwd": home, "stdout": stream, "stderr": subprocess.STDOUT}
            with harness.start(["stdbuf", "-oL", *command], env, preload, **options):
                app = App(env, log)
                yield app
                assert "glaccum:" not in app.output(), app.output()


def count(image, test):
    return sum(number for number, color in image.getcolors(1 << 24) if test(*color))


def assert_refuses_to_start(command, message, files=()):
    with started(command, None, files) as app:
        wait_until(lambda: message in app.output(), message)


XCRYSDEN = ["xcrysden", "-s", "view.tcl"]
BLOB_AND_CONQUER = ["/usr/games/blobAndConquer", "-window"]


def xcrysden_files(anti_aliasing):
    script = "scripting::open --xsf model.xsf; scripting::lighting On;"
    script += f"set check(antialias) {anti_aliasing}; AntiAlias; close [open $env(HOME)/done w]"
    return [("model.xsf", "ATOMS\n1 0 0 0\n1 0.7 0.2 0\n"), ("view.tcl", script)]


def test_xcrysden_fails_without_us():
    assert_refuses_to_start(XCRYSDEN, "Couldn't configure togl widget", xcrysden_files(1))


def xcrysden_starts_and_smooths_edges(backend):
    def edge_steps(app):
        """How much brighter than the black background each row's first lit pixel is."""
        image = app.screen((10, 50, 560, 600)).convert("L")
        data = image.tobytes()
        rows = (data[i : i + image.width].lstrip(b"\0") for i in range(0, len(data), image.width))
        steps = [row[0] for row in rows if row]
        return sum(steps) / len(steps) if 50 < len(steps) < image.height else None

    steps = []
    for anti_aliasing in (0, 1):
        with started(XCRYSDEN, backend, xcrysden_files(anti_aliasing)) as app:
            wait_until(app.log.with_name("done").exists, "the script")
            time.sleep(2)
            steps.append(wait_until(lambda: edge_steps(app), "the molecule"))
    assert steps[1] < 0.6 * steps[0], steps


def test_blob_and_conquer_fails_without_us():
    assert_refuses_to_start(BLOB_AND_CONQUER, "Couldn't find matching GLX visual")


def blob_and_conquer_reaches_its_title_screen(backend):
    def shows_title(app):
        if "gfx/game/title.png" not in app.output():
            app.xdotool("mousemove 500 700 keydown Escape sleep 0.2 keyup Escape")
            return False
        lettering = count(app.screen((190, 120, 840, 200)), lambda r, g, b: r > 100 and g + b < 40)
        new_game = count(
            app.screen((440, 265, 580, 295)), lambda r, g, b: g > 50 and g > 2 * (r + b)
        )
        return lettering > 3000 and new_game > 300

    with started(BLOB_AND_CONQUER, backend) as app:
        wait_until(lambda: shows_title(app), "the title screen")


def shades_after_a_move(backend, bare):
    """The model is flat and evenly lit, so any other shade is its trail."""
    model = [("model.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n")]
    with started(["osgmotionblur", "-P", "5", "model.obj"], backend, model, bare) as app:
        box = (0, 0, 400, 300)
        wait_until(lambda: count(app.screen(box), lambda r, g, b: r > 150) > 2000, "the model")
        app.xdotool("mousemove 100 250 mousedown 2" + " mousemove_relative 12 0 sleep 0.15" * 8)
        shades = [number for number, _ in app.screen(box).getcolors(1 << 24) if number > 200]
        return len(shades), app.output().count("OpenGL error")


def kinds_of_driver():
    """It never asks for a visual with the buffer, so it needs us even where there is one."""
    return (True, False) if config.mock_visuals else (True,)


def test_osgmotionblur_fails_without_us():
    for bare in kinds_of_driver():
        shades, errors = shades_after_a_move(None, bare)
        assert shades == 2 and errors > 10, (shades, errors)


def osgmotionblur_leaves_trails(backend):
    for bare in kinds_of_driver() if backend == "auto" else (True,):
        shades, errors = shades_after_a_move(backend, bare)
        assert shades > 8 and errors == 0, (shades, errors)


def piglit_clear_accum_passes(backend):
    env = config.no_accum_driver() | choosing(backend) | {"PIGLIT_PLATFORM": "glx"}
    with harness.x_server() as display:
        env["DISPLAY"] = display
        command = [PIGLIT / "bin/clear-accum", "-auto"]
        assert result_of(command, env, [], 120) == "skip"
        assert result_of(command, env, [config.library], 120) == "pass"


def freeglut_with_accumulation_and_multisampling(backend):
    plain = harness.run([client("freeglut"), "no-accum"])
    harness.require(plain.returncode != 4, "a multisampled GLX config")
    refusal = harness.run([client("freeglut")], config.no_accum_driver())
    assert "FBConfig with necessary capabilities not found" in refusal.stderr
    assert_works([client("freeglut")], choosing(backend))


PROGRAMS = [
    xcrysden_starts_and_smooths_edges,
    blob_and_conquer_reaches_its_title_screen,
    osgmotionblur_leaves_trails,
]
CLIENTS = [piglit_clear_accum_passes, freeglut_with_accumulation_and_multisampling]

# `make check-drivers` runs the programs again on a newer system, as a user would: not "thorough".
CASES = [
    Case(
        f"apps.{test.__name__} {backend}",
        functools.partial(test, backend),
        frozenset([] if test in PROGRAMS and backend == "auto" else ["thorough"]),
    )
    for test in PROGRAMS + CLIENTS
    for backend in ["auto", *BOTH]
] + harness.cases_of(globals())
