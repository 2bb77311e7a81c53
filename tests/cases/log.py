"""What the log says of each refusal, of the back end, and at the end."""

import functools
import re

import harness
from harness import Case, config


def provoke(test, env=None, where="egl compat fbo", mocks=()):
    """Runs one test of the suite `symptoms`, which must pass. Gives its log and its output."""
    result = harness.run(
        [config.built("suites/symptoms"), *where.split(), test],
        {"GLACCUM_LOG": "info"} | (env or {}),
        [config.library, *(config.built(f"mocks/lib{mock}.so") for mock in mocks)],
    )
    for _, outcome in harness.read_tap(result, ["" for _ in harness.our_lines(result)]):
        if isinstance(outcome, harness.NotOffered):
            raise outcome
        assert not outcome, outcome
    return "\n".join(harness.our_lines(result)), result.stdout


def log_of(*arguments, **options):
    return provoke(*arguments, **options)[0]


def summary_of(log):
    """Requests relaxed, and operations emulated, refused and left to the driver."""
    last = log.splitlines()[-1]
    assert "summary: " in last and log.count("summary: ") == 1, log
    return [int(number) for number in re.findall(r"\d+", last)]


REFUSALS = {
    "bad_operation": "refused with GL_INVALID_ENUM: .*unknown operation",
    "bad_mask": "refused with GL_INVALID_VALUE: .*unknown bits",
    "in_primitive": "refused with GL_INVALID_OPERATION: .*between glBegin and glEnd",
    "other_read_framebuffer": "refused with GL_INVALID_OPERATION: .*bound for reading",
    "other_read_drawable": "refused with GL_INVALID_OPERATION: .*current for reading",
    "incomplete": "refused with GL_INVALID_FRAMEBUFFER_OPERATION: .*incomplete",
    "integer_buffer": "refused with GL_INVALID_OPERATION: .*integers",
    "rasterizer_discard": "ignored: GL_RASTERIZER_DISCARD",
    "select_mode": "ignored: .*select or feedback",
    "failed_condition": "ignored: .*conditional render",
    "no_read_buffer": "ignored: the read buffer is GL_NONE",
    "no_draw_buffer": "ignored: every draw buffer is GL_NONE",
    "empty_scissor": "ignored: the scissor box",
}


def assert_refusal_is_explained(test):
    """The suite has checked the error and the debug callback, for each of its two calls."""
    where = "egl compat pbuffer" if "drawable" in test else "egl compat fbo"
    log = log_of(test, where=where)
    assert len(re.findall(f"info: call {REFUSALS[test]}", log)) == 1, log
    assert summary_of(log) == [0, 0, 2, 0], log
    trace = log_of(test, {"GLACCUM_LOG": "trace"}, where)
    assert len(re.findall(f"call {REFUSALS[test]}", trace)) == 2, trace
    assert not log_of(test, {"GLACCUM_LOG": ""}, where)


def test_the_summary_counts_requests_and_operations():
    log = log_of("with_a_request", config.no_accum_driver(), "glx compat window")
    assert summary_of(log) == [1, 3, 0, 0]


def overflow_log(test, env):
    command = [config.built("suites/overflow"), "egl", "compat", "fbo", test]
    preload = [config.library, config.built("mocks/libspy.so")]
    result = harness.succeed(command, {"GLACCUM_LOG": "info"} | env, preload)
    return result.stdout + result.stderr


def test_clamping_adds_no_work_to_sums_that_stay_in_range():
    for env in ({"GLACCUM_BACKEND": "cpu"}, {}, {"SPY_RENDERER": "GPU"}):
        kept, clamped = (
            overflow_log("counted_*", env | {"GLACCUM_OVERFLOW": value})
            for value in ("keep", "clamp")
        )
        assert re.search("# work: .*", kept)[0] == re.search("# work: .*", clamped)[0], clamped
        assert "--overflow=clamp" not in kept + clamped, "no sum has passed 1"


def test_the_back_end_is_named_with_its_reason():
    window = "glx compat window"
    old = {"MESA_GL_VERSION_OVERRIDE": "2.1"}
    no_floats = old | {"MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_float"}
    no_objects = old | {"SPY_HIDES": "GL_ARB_framebuffer_object GL_EXT_framebuffer_object"}
    no_float_buffers = {
        "MESA_GLES_VERSION_OVERRIDE": "3.0",
        "SPY_HIDES": "GL_EXT_color_buffer_float GL_EXT_color_buffer_half_float",
    }
    for test, where, env, expected in [
        ("healthy", window, {}, "shader back end: it is the default"),
        ("healthy", window, {"GLACCUM_BACKEND": " CPU "}, "cpu back end: GLACCUM_BACKEND"),
        ("without_alpha", window, {}, "cpu back end: a software renderer"),
        ("without_alpha", "egl compat fbo", {}, "shader back end: it is the default"),
        ("without_alpha", window, {"SPY_RENDERER": "A GPU"}, "shader back end: it is the default"),
        ("without_alpha", window, {"GLACCUM_FORMAT": "rgba16f"}, "shader back end: GLACCUM_FORMAT"),
        (
            "without_alpha",
            window,
            {"GLACCUM_BACKEND": "shader"},
            "shader back end: GLACCUM_BACKEND",
        ),
        ("healthy", window, {"MESA_GL_VERSION_OVERRIDE": "1.2"}, "cpu back end: .* OpenGL 2.1"),
        ("healthy", window, no_floats | {"GLACCUM_FORMAT": "rgba32f"}, "cpu back end: .* float"),
        ("healthy", window, no_objects, "cpu back end: .* framebuffer objects"),
        ("healthy", "egl gles fbo", {"MESA_GLES_VERSION_OVERRIDE": "2.0"}, "cpu back end: .* ES 3"),
        ("healthy", "egl gles fbo", no_float_buffers, "cpu back end: .* float colour buffers"),
    ]:
        log = log_of(test, env, where, mocks=["spy"])
        assert re.search(f"using the {expected}", log), (env, log)
        assert log.count("using the") == 1 and "warning" not in log, (env, log)


CASES = harness.cases_of(globals()) + [
    Case(f"log.refusal {name}", functools.partial(assert_refusal_is_explained, name))
    for name in REFUSALS
]
