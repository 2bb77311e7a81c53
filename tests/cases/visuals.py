"""
Requests for accumulation bits and too much else, on the server's own visuals. Those differ between
releases, so what is on offer is worked out from their list, which is read without the library.
"""

import functools
import re

import harness
from cases.loaders import client, draws_right
from harness import Case, config

ACCUM, DEPTH, STENCIL = "GLX_ACCUM_RED_SIZE", "GLX_DEPTH_SIZE", "GLX_STENCIL_SIZE"
SAMPLES, SAMPLE_BUFFERS = "GLX_SAMPLES", "GLX_SAMPLE_BUFFERS"
SRGB, AUX, STEREO = "GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB", "GLX_AUX_BUFFERS", "GLX_STEREO"
# From what is given up last to what is given up first.
SPARE = [DEPTH, SAMPLES, SAMPLE_BUFFERS, SRGB, AUX]
BASE = {"GLX_DOUBLEBUFFER": 1, "GLX_RED_SIZE": 8, ACCUM: 16}

# Debian 13 has none of these, and Debian 12 lacks the last six.
WISHES = {
    "4 samples": {SAMPLE_BUFFERS: 1, SAMPLES: 4},
    "32 depth bits": {DEPTH: 32},
    "sRGB": {SRGB: 1},
    "an auxiliary buffer": {AUX: 1},
    "sRGB and an auxiliary buffer": {SRGB: 1, AUX: 1},  # one bit to freeglut
    "64 samples": {SAMPLE_BUFFERS: 1, SAMPLES: 64},
    "32 depth bits and stencil": {DEPTH: 32, STENCIL: 8},
    "the largest depth": {DEPTH: 2**31 - 1},
    "everything": {DEPTH: 32, STENCIL: 8, SAMPLE_BUFFERS: 1, SAMPLES: 64, SRGB: 1, AUX: 2},
}
GLX = [("request_glx", function) for function in ("visual", "config", "sgix")]
SDL2, FREEGLUT = ("sdl2",), ("request_glut",)
# The toolkits have no way to ask for the others.
REQUESTS = [
    *((GLX[0], name) for name in WISHES),
    *((way, name) for way in GLX[1:] for name in [*list(WISHES)[:4], "everything"]),
    *((SDL2, name) for name in ("4 samples", "32 depth bits", "sRGB", "32 depth bits and stencil")),
    *((FREEGLUT, name) for name in ("4 samples", "sRGB and an auxiliary buffer", "64 samples")),
]


def described(result, label):
    return [
        {name: int(value) for name, value in re.findall(r"(\w+)=(-?\d+)", line)}
        for line in re.findall(rf"^{label} .*", result.stdout, re.M)
    ]


@harness.once
def visuals():
    return described(harness.succeed([client("request_glx"), "all"]), "visual")


def nearest_to(wish):
    """The needed attributes filter the visuals; then each spare one is as near as the rest allow."""
    needed = {name: value for name, value in (BASE | wish).items() if name not in [*SPARE, ACCUM]}
    spare = [name for name in SPARE if name in wish]
    best = max(
        [min(visual[name], wish[name]) for name in spare]
        for visual in visuals()
        if all(visual[name] >= value for name, value in needed.items())
    )
    return needed | dict(zip(spare, best))


def ask(way, wish, setting, log="info"):
    words = [f"{name}={value}" for name, value in (BASE | wish).items()]
    # Nothing here depends on the back end, and this one compiles no shader.
    env = {"GLACCUM_VISUALS": setting, "GLACCUM_LOG": log, "GLACCUM_BACKEND": "cpu"}
    return harness.run([client(way[0]), *way[1:], *words], env, [config.library])


def blockers_in(result):
    """A toolkit may ask several times."""
    pattern = r"info: glXChoose\w+: (\w+) (\d+) was asked for, and the best on offer is (\d+)(.*)"
    found = re.findall(pattern, result.stderr)
    return {(name, int(asked), int(best), advice) for name, asked, best, advice in found}


def assert_gets_no_visual(result):
    refusals = "no visual|matching GLX visual|FBConfig with necessary capabilities not found"
    assert result.returncode > 0 and re.search(refusals, result.stderr), harness.describe(result)


def assert_exact_and_nearest(way, wish):
    offer = nearest_to(wish)
    lowered = [(name, wish[name], offer[name]) for name in wish if offer[name] < wish[name]]

    exact = ask(way, wish, "<unset>")
    advice = "; --visuals=nearest accepts that"
    assert blockers_in(exact) == {(*each, advice) for each in lowered}, harness.describe(exact)
    if not lowered:
        assert draws_right(exact), harness.describe(exact)
    elif way == FREEGLUT:  # it asks again by itself, for none of these at all
        assert draws_right(exact) and described(exact, "framebuffer")[0][SAMPLES] == 0
    else:
        assert_gets_no_visual(exact)

    nearest = ask(way, wish, "nearest")
    told = harness.describe(nearest)
    assert draws_right(nearest) and "warning" not in nearest.stderr, told
    assert blockers_in(nearest) == {(*each, "; gave up the difference") for each in lowered}, told
    assert ("the nearest to the rest is taken" in nearest.stderr) == bool(lowered), told
    (framebuffer,) = described(nearest, "framebuffer")
    for answers in [framebuffer, *described(nearest, "visual")]:
        assert all(answers[name] >= offer[name] for name in answers if name in offer), told
        assert all(answers[name] == best for name, _, best in lowered if name in answers), told


def test_what_changes_the_picture_is_named_and_never_given_up():
    for way, name, asked in [
        *((way, STEREO, 1) for way in [*GLX, SDL2, FREEGLUT]),
        (GLX[0], STENCIL, 16),
        (GLX[1], "GLX_RED_SIZE", 64),
        (GLX[0], "GLX_LEVEL", 1),
    ]:
        best = max(visual[name] for visual in visuals())
        for setting in ("exact", "nearest"):
            result = ask(way, {name: asked}, setting)
            assert_gets_no_visual(result)
            assert blockers_in(result) == {(name, asked, best, "")}, harness.describe(result)


def test_the_option_is_not_advised_where_it_cannot_help():
    result = ask(GLX[0], {AUX: 1, STEREO: 1}, "exact")
    assert blockers_in(result) == {(STEREO, 1, 0, ""), (AUX, 1, 0, "")}, harness.describe(result)


def test_colour_index_and_too_many_bits_are_named_and_never_given_up():
    for way in GLX[:2]:
        for wish in ({"index": 1}, {ACCUM: 64}):
            result = ask(way, wish | {AUX: 1}, "nearest")
            assert_gets_no_visual(result)
            bits = (BASE | wish)[ACCUM]
            assert f"GLX_ACCUM_*_SIZE {bits}/0/0/0 must be 32 at most, and with" in result.stderr


def test_a_request_without_accumulation_bits_is_left_alone():
    for way in GLX:
        result = ask(way, {ACCUM: 0, AUX: 1}, "nearest")
        assert_gets_no_visual(result)
        assert "glXChoose" not in result.stderr, result.stderr


def test_nearest_is_silent_by_default_and_the_same_at_every_log_level():
    quiet, loud = (ask(GLX[0], WISHES["everything"], "nearest", log) for log in ("warn", "info"))
    assert draws_right(quiet) and not quiet.stderr, harness.describe(quiet)
    assert quiet.stdout == loud.stdout


CASES = harness.cases_of(globals()) + [
    Case(
        f"visuals {' '.join(way)}: {name}",
        functools.partial(assert_exact_and_nearest, way, WISHES[name]),
    )
    for way, name in REQUESTS
]
