"""The runner of `make check-gpu`, on a few cases, with software drivers as the caller's."""

import contextlib
import json
import pathlib
import re
import subprocess
import sys
import tempfile

import harness
from harness import config

FEW = r"^random_programs \* \S+ compat \S+ cpu$"
RESIZING = r"^(lifetime|window_buffers|limits) .*-window "
NO_DISPLAY = {"DISPLAY": "<unset>"}


def check_gpu(only, env):
    """Gives the exit status and the report."""
    with tempfile.TemporaryDirectory() as folder:
        report = pathlib.Path(folder, "report.txt")
        command = [sys.executable, "-B", harness.ROOT / "tests/run.py", "--build", config.build]
        result = harness.run([*command, "--callers-driver", report, "--only", only, "suites"], env)
        assert report.read_text() == result.stdout, harness.describe(result)
    return result.returncode, result.stdout


def assert_passes(only, env, *ways):
    status, report = check_gpu(only, env)
    assert status == 0 and re.search(r"\n[1-9]\d* passed, 0 failed\n\Z", report), report
    assert "This was no GPU" in report, report
    for way in ways:
        assert re.search(rf"^ok .* {way}-\w+ ", report, re.M), report
    return report


def test_with_no_display_it_runs_the_callers_driver_on_both_headless_platforms():
    env = NO_DISPLAY | {"GALLIUM_DRIVER": "softpipe", "A_SECRET": "hunter2"}
    report = assert_passes(FEW, env, "egl", "device")
    assert re.search(r"^EGL on a device: softpipe, \d\.\d", report, re.M), report
    assert "GLX: DISPLAY is not set" in report and "GALLIUM_DRIVER=softpipe" in report, report
    assert "llvmpipe" not in report and "hunter2" not in report, report


def test_it_uses_the_callers_compositor():
    with harness.wayland_server() as env:
        assert_passes(r"^random_programs \* \S+ compat wayland-window ", env, "wayland")


def test_a_window_manager_that_covers_and_resizes_windows_fails_no_test():
    with contextlib.ExitStack() as stack:
        env = {"DISPLAY": stack.enter_context(harness.x_server())}
        manager = [config.built("desktop/hostile_desktop")]
        started = stack.enter_context(harness.start(manager, env, stdout=subprocess.PIPE))
        assert started.stdout.readline()
        assert_passes(RESIZING, env, "glx", "x11")


def test_it_fails_on_a_driver_that_draws_wrongly():
    library = config.built("mocks/libfaulty_egl_vendor.so")
    with tempfile.NamedTemporaryFile("w") as vendor:
        json.dump({"file_format_version": "1.0.0", "ICD": {"library_path": str(library)}}, vendor)
        vendor.flush()
        env = NO_DISPLAY | {"__EGL_VENDOR_LIBRARY_FILENAMES": vendor.name}
        assert_passes(FEW, env | {"DRIVER_FAULT": "none"}, "egl")
        status, report = check_gpu(FEW, env | {"DRIVER_FAULT": "blue mask"})
    assert status and re.search(r"\n\d+ passed, [1-9]\d* failed\n\Z", report), report


def test_it_fails_where_no_driver_gives_a_context():
    status, report = check_gpu(FEW, NO_DISPLAY | {"__EGL_VENDOR_LIBRARY_FILENAMES": "/none"})
    assert status and "No driver gave a context" in report, report


CASES = harness.cases_of(globals())
