"""Causes the symptom of each row of the troubleshooting table in LD_PRELOAD.md, and tries its cure."""

import functools
import re

import harness
from cases import new_toolkits
from cases.loaders import client, run_32
from cases.log import assert_refusal_is_explained, log_of, overflow_log, provoke, summary_of
from harness import Case, config
from matrix import NO_SRGB


def levels_of(*arguments):
    return [int(level) for level in re.findall(r"# level (\d+)", provoke(*arguments)[1])]


def silence():
    command = ["env", "-u", "LD_PRELOAD", client("libgl")]
    result = harness.run(
        command, config.no_accum_driver() | {"GLACCUM_LOG": "info"}, [config.library]
    )
    assert "no visual" in result.stderr and not harness.our_lines(result)


def wrong_class():
    result = run_32([client("egl_32")], {}, config.library)
    assert "wrong ELF class" in result.stderr, harness.describe(result)


def other_attribute():
    assert "cannot meet the rest either" in log_of("impossible_depth", where="glx compat window")


def nothing_relaxed():
    assert summary_of(log_of("too_many_bits", where="glx compat window"))[0] == 0


def native_kept():
    other = config.glx_vendor("other") | NO_SRGB
    log = log_of("with_native_buffer", other, "glx compat window")
    assert "not emulating where the driver has its own" in log and summary_of(log) == [0, 0, 0, 3]
    always = log_of("with_native_buffer", other | {"GLACCUM_MODE": "always"}, "glx compat window")
    assert summary_of(always) == [0, 3, 0, 0]


def native_replaced():
    log = log_of("with_native_buffer", where="glx compat window")
    assert "replacing the driver's own accumulation buffer, which gives wrong colours" in log
    assert summary_of(log) == [0, 3, 0, 0]


def no_calls():
    assert summary_of(log_of("never_accumulates")) == [0, 0, 0, 0]


def black():
    log = log_of("weights_of_zero", {"GLACCUM_LOG": "trace"})
    assert "glAccum(GL_LOAD, 0)" in log and summary_of(log) == [0, 2, 0, 0]


def warning_of(suite, test, env=None):
    command = [config.built(f"suites/{suite}"), "egl", "compat", "fbo", test]
    return harness.succeed(command, env, [config.library, config.built("mocks/libspy.so")]).stderr


def returns_elsewhere():
    assert "returns them in another" in warning_of("scope", "warned_*")
    assert not warning_of("scope", "shared_samples_*", {"GLACCUM_SCOPE": "context"})


def flicker():
    assert levels_of("alternating_trail") == [128, 0, 64, 0]
    assert levels_of("alternating_trail", {"GLACCUM_SCOPE": "context"}) == [128, 64, 32, 16]


def lingers():
    """The test expects white from the one run, and 151 from the other."""
    assert overflow_log("any_trail_*", {}).count("--overflow=clamp") == 1
    assert "--overflow=clamp" not in overflow_log("any_trail_*", {"GLACCUM_OVERFLOW": "clamp"})


def no_memory():
    warning = warning_of("faults", "oversized", {"GLACCUM_BACKEND": "shader"})
    assert "there is no memory for an accumulation buffer" in warning
    assert not warning_of("stripes", "spied_*", {"GLACCUM_BACKEND": "cpu"})


def drift():
    exact = 2048 * 0.0004 * 255
    assert abs(levels_of("long_sum", {"GLACCUM_FORMAT": "rgba16f"})[0] - exact) > 2
    for cure in ({}, {"GLACCUM_FORMAT": "rgba16f", "GLACCUM_BACKEND": "cpu"}):
        assert abs(levels_of("long_sum", cure)[0] - exact) <= 1


def switched_off():
    log = log_of("never_accumulates", {"GLACCUM_MODE": "off"})
    assert "mode off" in log and "context:" not in log


IN_A_ROOT = new_toolkits.test_wine_on_wayland  # which check-new-toolkits runs

# By words from the row's first cell.
ROWS = {
    "prints nothing": silence,
    "wrong ELF class": wrong_class,
    "cannot meet the rest either": other_attribute,
    "0 requests relaxed": nothing_relaxed,
    "under Wine": IN_A_ROOT,
    "not emulating where the driver has its own": native_kept,
    "replacing the driver's own": native_replaced,
    "call refused": functools.partial(assert_refusal_is_explained, "other_read_framebuffer"),
    "every count in the summary is 0": no_calls,
    "A black picture": black,
    "returns them in another": returns_elsewhere,
    "flickers": flicker,
    "lingers": lingers,
    "there is no memory": no_memory,
    "Banding": drift,
    "Anything else": switched_off,
}


def test_every_troubleshooting_row_has_its_test():
    table = (harness.ROOT / "LD_PRELOAD.md").read_text().partition("## Troubleshooting")[2]
    symptoms = re.findall(r"^\| (.*?) \|", table, re.M)[1:]
    assert [[key for key in ROWS if key in symptom] for symptom in symptoms] == [[k] for k in ROWS]


CASES = harness.cases_of(globals()) + [
    Case(f"troubleshooting '{words}'", test) for words, test in ROWS.items() if test != IN_A_ROOT
]
