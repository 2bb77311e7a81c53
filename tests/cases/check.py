"""`glaccum --check`: its table, its exit status, and what it says for a bug report."""

import json
import os
import pty
import re
import subprocess
import tempfile

import drivers
import harness
from harness import config, describe, run, succeed
from matrix import NO_SRGB

NO_DISPLAY = {"DISPLAY": "<unset>"}
NO_EGL = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nowhere"}
OLD_VERSIONS = {"MESA_GL_VERSION_OVERRIDE": "1.4", "MESA_GLES_VERSION_OVERRIDE": "2.0"}
CONTEXTS = [f"{api} {kind}" for api in ("GLX", "EGL") for kind in ("compatibility", "core", "GLES")]
RUNS = [
    "glaccum",
    "glaccum --backend=shader",
    "glaccum --backend=cpu",
    "glaccum in its default mode",
]
TARGETS = [
    "framebuffer object",
    "multisampled framebuffer object",
    "sRGB framebuffer object",
    "1920x1080",
    "surface without alpha",
    "multisampled surface",
    "window",
    "window without alpha",
]
WINDOWS = TARGETS[-2:]
PATH_COUNT = 18


class Report:
    def __init__(self, env=None, options=(), status=0, verbose=True):
        command = [config.build / "glaccum", *options, "--check"] + ["--verbose"] * verbose
        self.result = run(command, env)
        self.text = self.result.stdout
        assert self.result.returncode == status, describe(self.result)
        # As a script would find the rows.
        rows = [line for line in self.text.splitlines() if line[:3] in ("GLX", "EGL")]
        assert [" ".join(row.split()[:2]) for row in rows] == CONTEXTS, self.text
        self.native = [row[20:34].strip() for row in rows]
        self.ours = [row[35:43].strip() for row in rows]
        self.renderers = [row[44:] for row in rows]
        self.verdict = self.text.split("\n\n")[-1]
        self.timed = [
            label
            for label, time in re.findall(r"^  (\S.*?) +([\d.]+) ms$", self.text, re.M)
            if float(time) > 0
        ]

    def section(self, context):
        return self.text.split(f"\nContext: {context}\n")[1].split("\n\n")[0] + "\n"

    def of_run(self, context, label):
        return re.search(f"^  {label}: .*\n(    .*\n)*", self.section(context), re.M)[0]

    def failed_paths(self, context, label):
        return re.findall(r"^    FAILED (.*?): ", self.of_run(context, label), re.M)

    def not_offered(self, context):
        found = re.search("Not offered by the driver.*: (.*)", self.section(context))
        return found[1].split(", ") if found else []

    def back_ends(self, context, label):
        """Only those that come with a reason."""
        return set(
            re.findall(r"^    using the (\w+) back end: \S", self.of_run(context, label), re.M)
        )

    def assert_all_passed(self, context, left_out=0):
        count = PATH_COUNT - len(self.not_offered(context)) - left_out
        for label in RUNS:
            assert f": {count} passed, 0 failed\n" in self.of_run(context, label), self.text


def on_faulty_driver(fault, windows=False, **options):
    """Only EGL has the fault. For windows it needs the display, so GLX is kept out otherwise."""
    library = config.built("mocks/libfaulty_egl_vendor.so")
    with tempfile.NamedTemporaryFile("w") as vendor:
        json.dump({"file_format_version": "1.0.0", "ICD": {"library_path": str(library)}}, vendor)
        vendor.flush()
        env = {"__EGL_VENDOR_LIBRARY_FILENAMES": vendor.name, "DRIVER_FAULT": fault}
        if not windows:
            return Report(NO_DISPLAY | env, **options)
        with tempfile.TemporaryDirectory() as folder:
            os.symlink(library, f"{folder}/libGL.so.1")  # a library without GLX
            return Report(env | {"LD_LIBRARY_PATH": folder}, **options)


def native_verdict(env):
    """From an independent program, which prints Mesa's result for grey 128 at half weight."""
    grey = succeed([config.built("clients/native_grey")], env).stdout.strip()
    return "no" if grey == "no visual" else "yes" if abs(int(grey) - 64) <= 1 else "wrong colours"


def test_a_healthy_machine_gets_a_short_answer():
    report = Report(verbose=False)
    assert len(report.text.splitlines()) <= 30 and "FAILED" not in report.text, report.text
    assert report.ours == ["works"] * 6 and not report.result.stderr, describe(report.result)
    native = ["the driver's own buffer"] * (native_verdict({}) != "no")
    assert report.timed == ["--backend=shader", "--backend=cpu", *native], report.text
    need, state, advice = report.verdict.splitlines()
    assert "need glaccum here" in need and state == "glaccum works here.", report.text
    assert advice.endswith(f"type: {config.build}/glaccum PROGRAM"), report.text


def test_shows_progress_on_a_terminal_and_wipes_it():
    ours, theirs = pty.openpty()
    command = [config.build / "glaccum", "--check"]
    with harness.start(
        command, NO_DISPLAY | NO_EGL, stdout=subprocess.PIPE, stderr=theirs
    ) as check:
        table = check.communicate(timeout=300)[0].decode()
    os.write(theirs, b"end")
    shown = ""
    while not shown.endswith("end"):
        shown += os.read(ours, 4096).decode()
    os.close(ours)
    os.close(theirs)
    steps = re.findall(r"(Trying ([\w ]+)\.+)\r( +)\r", shown)
    assert [context for _, context, _ in steps] == CONTEXTS, shown
    assert all(len(text) == len(spaces) for text, _, spaces in steps) and "Trying" not in table


def test_every_path_passes_in_every_context():
    report = Report({"MESA_DEBUG": "silent", "PRIVATE_NOTE": "not for a bug report"})
    assert report.text.startswith("API  Context        Native buffer  glaccum  Renderer\n")
    native = native_verdict({})
    assert report.native[1:] == ["no"] * 5 and report.ours == ["works"] * 6, report.text
    assert report.native[0] == ("no" if native == "no" else "wrong colours"), "Mesa's sums wrap"
    assert ("expected 64 64 64 64, found " in report.text) == (native == "wrong colours")
    assert "need glaccum" in report.text and "went wrong" not in report.text
    assert not report.result.stderr, report.result.stderr

    version = succeed([config.build / "glaccum", "--version"]).stdout.strip()
    for words in (
        version,
        "GLACCUM_BACKEND=auto",
        "GLACCUM_SCOPE=framebuffer",
        "MESA_DEBUG=silent",
    ):
        assert words in report.text, report.text
    assert "PRIVATE_NOTE" not in report.text
    for context, renderer in zip(CONTEXTS, report.renderers):
        report.assert_all_passed(context)
        assert "shader" in report.back_ends(context, "glaccum"), report.text
        for backend in ("shader", "cpu"):
            assert report.back_ends(context, f"glaccum --backend={backend}") == {backend}
        assert renderer.startswith("llvmpipe")
        driver = f"GL vendor: Mesa.*\n  GL renderer: {re.escape(renderer)}\n  GL version: .*Mesa"
        assert re.search(driver, report.section(context)), report.text
        # On Debian 13, Xvfb has no multisampled config, and EGL's cannot be read.
        assert report.not_offered(context) in ([], ["multisampled surface"]), report.text
    assert "Mapped" not in report.text, "Mesa draws in a hidden window"
    assert "Core Profile" in report.section("GLX core")
    assert "OpenGL ES" in report.section("EGL GLES")
    lack = harness.NotOffered("a multisampled pbuffer")
    surfaces = [(f"multisampled {c}", lack if report.not_offered(c) else None) for c in CONTEXTS]
    return [("the rest", None), *surfaces]


def test_a_native_buffer_is_right_only_if_a_sum_past_one_is_white():
    env = NO_EGL | NO_SRGB
    expected = native_verdict(env)
    harness.require(expected != "no", "a buffer of the driver's")
    assert expected == "yes", "without sRGB, Mesa's grey is right"
    wrapping = Report(env)
    assert wrapping.native[0] == "wrong colours" and "own buffer is wrong" in wrapping.verdict
    assert "expected 255 255 255 255, found " in wrapping.text, wrapping.text
    assert "--mode" not in wrapping.verdict, "Mesa's is replaced without it"
    right = Report(env | config.glx_vendor("other") | {"HEADROOM": 1})
    assert right.native[0] == "yes" and "do not need glaccum" in right.verdict, right.text
    assert "--mode" not in right.verdict, right.text


def test_names_the_option_that_replaces_another_drivers_wrong_buffer():
    harness.require(native_verdict({}) != "no", "a buffer of the driver's")
    report = Report(NO_EGL | config.glx_vendor("other"), verbose=False)
    assert report.native[0] == "wrong colours" and report.ours[0] == "works", report.text
    assert report.verdict.endswith("/glaccum --mode=always PROGRAM\n"), report.text


def test_a_missing_native_buffer():
    bare = Report(NO_EGL | config.no_accum_driver())
    assert (bare.native[0], bare.ours) == ("no", ["works"] * 3 + ["-"] * 3), bare.text
    assert "need glaccum here: the driver has no such buffer" in bare.verdict, bare.text
    assert bare.timed == ["--backend=shader", "--backend=cpu"], bare.text


def test_needs_no_display_and_takes_the_settings():
    report = Report(NO_DISPLAY, ["--format=rgba16f", "--scope=context", "--mode=off", "--log=info"])
    assert report.ours == ["-"] * 3 + ["works"] * 3, report.text
    assert report.renderers[:3] == ["no X display"] * 3
    assert "GLX was not tried: no X display" in report.verdict, report.text
    assert report.not_offered("EGL core")[-2:] == WINDOWS, report.text
    assert "GLACCUM_MODE=off GLACCUM_FORMAT=rgba16f" in report.text
    assert "known to drift: long sum, trail\n" in report.text
    report.assert_all_passed("EGL core", left_out=2)
    assert re.search("emulating at 19x13 in RGBA16F", report.result.stderr), report.result.stderr
    assert "glaccum-probe" not in report.result.stderr


def test_the_backend_option_decides_the_table():
    report = Report(
        NO_DISPLAY | OLD_VERSIONS | {"MESA_GL_VERSION_OVERRIDE": "3.0"}, ["--backend=cpu"]
    )
    assert "GLACCUM_BACKEND=cpu" in report.text and report.ours[3] == "works", report.text
    assert report.back_ends("EGL compatibility", "glaccum") == {"cpu"}, report.text
    assert report.back_ends("EGL compatibility", "glaccum --backend=shader") == {"shader"}


def assert_works_without_shaders(report, context, version):
    assert report.ours[CONTEXTS.index(context)] == "works", report.text
    assert f"GL version: {version}" in report.section(context), report.text
    assert report.back_ends(context, "glaccum") == {"cpu"}, report.text
    assert "went wrong" not in report.text, report.text
    report.assert_all_passed(context)


def test_works_on_gl_1_4_and_gles_2():
    report = Report(OLD_VERSIONS)
    for api in ("GLX", "EGL"):
        assert_works_without_shaders(report, f"{api} compatibility", "1.4")
        assert_works_without_shaders(report, f"{api} GLES", "OpenGL ES 2.0")
    assert report.renderers[1::3] == ["no such context"] * 2, report.text
    assert "--backend=shader" not in report.timed and "--backend=cpu" in report.timed, report.text


def test_works_on_indirect_glx():
    indirect = drivers.started("indirect")
    harness.require(not indirect.lack, indirect.lack)
    report = Report(NO_EGL | indirect.env)
    assert_works_without_shaders(report, "GLX compatibility", "1.4")


def test_names_the_paths_that_a_driver_gets_wrong():
    report = on_faulty_driver("blue mask")
    assert report.ours[3:] == ["partly"] * 3 and "went wrong" in report.text, report.text
    targets = [target for target in TARGETS if target not in report.not_offered("EGL core")]
    targets.remove("1920x1080")  # which masks nothing
    for label in RUNS:
        assert report.failed_paths("EGL core", label) == ["colour masks", *targets], report.text
    # Blue was masked, and should have stayed 225 instead of becoming half of that.
    values = (
        r"FAILED colour masks: expected 2[12] 134 225 93, found 2[12] 134 11[23] 93 at pixel 0,0"
    )
    assert re.search(values, report.text) and "plain glClear" not in report.text, report.text


def test_prints_our_failure_in_full_without_verbose_and_a_way_around_it():
    report = on_faulty_driver("no wide draws", verbose=False)
    assert report.ours[4:] == ["partly"] * 2, report.text
    for label in RUNS[:2]:
        assert report.failed_paths("EGL core", label) == ["1920x1080"], report.text
    assert re.search(r"1920x1080: expected .* found .* of 2073600 pixels wrong", report.text)
    assert "GL renderer: llvmpipe" in report.section("EGL core") and " 0 failed" not in report.text
    assert "only in part" in report.verdict and "--check --verbose" in report.verdict, report.text
    assert "glaccum --backend=cpu PROGRAM" in report.verdict, report.text


def test_finds_a_fault_that_only_the_default_mode_shows():
    report = on_faulty_driver("blue mask in the default mode", verbose=False)
    assert "colour masks" in report.failed_paths("EGL core", RUNS[3]), report.text
    assert (
        "only in part" in report.verdict and "--mode=always PROGRAM" in report.verdict
    ), report.text


def test_finds_a_fault_that_only_srgb_shows():
    report = on_faulty_driver("blue mask in sRGB")
    for label in RUNS:
        assert report.failed_paths("EGL core", label) == ["sRGB framebuffer object"], report.text


def test_finds_a_fault_that_only_windows_show():
    report = on_faulty_driver("blue mask in windows", windows=True)
    for label in RUNS:
        assert report.failed_paths("EGL core", label) == WINDOWS, report.text


def test_maps_a_window_where_a_hidden_one_keeps_no_picture():
    report = on_faulty_driver("hidden windows", windows=True)
    assert "kept no picture: window, window without alpha\n" in report.section("EGL core")
    assert not set(WINDOWS) & set(report.not_offered("EGL core")), report.text
    report.assert_all_passed("EGL core")


def test_its_own_reading_does_not_depend_on_the_scissor_box():
    report = on_faulty_driver("scissored reading")
    assert report.ours[3:] == ["works"] * 3 and "went wrong" not in report.text, report.text


def test_a_driver_that_hangs_costs_one_row():
    report = on_faulty_driver("hang", verbose=False)
    assert report.ours[3:] == ["works", "works", "fails"], report.text
    details = report.of_run("EGL GLES", "glaccum")
    assert "FAILED average: no answer in 30 seconds\n    faulty driver: still waiting" in details
    assert report.timed == ["--backend=shader", "--backend=cpu"], report.text


def test_says_why_broken_shaders_gave_way_to_the_cpu():
    report = on_faulty_driver("no linking")
    assert report.ours[3] == "works", report.text
    report.assert_all_passed("EGL compatibility")
    usual = report.of_run("EGL compatibility", "glaccum")
    assert re.search("using the cpu back end: .*shaders failed", usual), report.text
    forced = report.of_run("EGL compatibility", "glaccum --backend=shader")
    assert "    glaccum: warning: GLACCUM_BACKEND asks for shaders" in forced, report.text


def test_names_the_path_that_crashes_with_the_drivers_last_words():
    report = on_faulty_driver("multisample crash")
    assert report.ours[3:] == ["partly"] * 3, report.text
    details = report.of_run("EGL core", "glaccum")
    assert "FAILED multisampled framebuffer object: the process crashed (Killed)" in details
    assert "11 passed, 1 failed, and the rest could not be tried" in details
    assert "    faulty driver: giving up\n" in details


def test_fails_when_emulation_works_nowhere():
    absent = Report(NO_DISPLAY | NO_EGL, status=1)
    crashing = on_faulty_driver("start crash", status=1, verbose=False)
    wrong = on_faulty_driver("no reading", status=1)
    for report in (absent, crashing, wrong):
        assert "works nowhere" in report.text, report.text
    assert absent.ours == crashing.ours == ["-"] * 6
    assert crashing.renderers[3:] == ["the driver crashed or hung"] * 3
    assert "FAILED at the start: the process crashed (Killed)" in crashing.section("EGL core")
    assert wrong.ours[3:] == ["fails"] * 3
    assert wrong.not_offered("EGL core") == TARGETS, wrong.text
    failed = wrong.failed_paths("EGL core", "glaccum")
    assert len(failed) == PATH_COUNT - len(TARGETS), "each of the other paths can fail"
    assert "a plain glClear is wrong too" in wrong.text


CASES = harness.cases_of(globals())
