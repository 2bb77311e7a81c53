"""Real clients that come by GL in every way, on a driver with no accumulation visuals."""

import collections
import difflib
import errno
import functools
import glob
import os
import re
import sys
import tempfile

import harness
from harness import Case, config, succeed, tagged

# 2 * (0.1 + 3/20, 4/20 and 5/20), in 255ths.
EXPECTED = (127.5, 153, 178.5)
# For the tests that look at what the shader back end does.
SHADERS = {"GLACCUM_BACKEND": "shader"}


def client(name):
    return config.built(f"clients/{name}")


@functools.cache
def emulator_32():
    """Nothing where the kernel runs 32-bit programs itself, which some virtual machines' cannot."""
    try:
        harness.run(["/lib/ld-linux.so.2", "--version"])
    except OSError as error:
        if error.errno != errno.ENOEXEC:
            raise
        # With AVX2, qemu 7.2 crashes llvmpipe. Behind env, a static qemu draws no launcher warning.
        return ["env", "qemu-i386", "-cpu", "max,-avx2"]
    return []


def command_of(name):
    return [*(emulator_32() if name.endswith("_32") else []), client(name)]


def run_64(command, env, library):
    return succeed(command, env, [library] if library else [])


def run_32(command, env, library):
    """The library cannot be preloaded into the emulator itself."""
    if not emulator_32():
        return run_64(command, env, library)
    return succeed([*emulator_32(), "-E", f"LD_PRELOAD={library or ''}", *command], env)


def draws_right(result):
    reports = re.findall(r"^pixel (\d+) (\d+) (\d+) error (\d+)$", result.stdout, re.M)
    return (
        result.returncode == 0
        and reports
        and "no error for" not in result.stdout
        and set(re.findall(r"^bits (.*)", result.stdout, re.M)) <= {"16"}
        and all(
            error == "0" and all(abs(int(p) - e) <= 1 for p, e in zip(pixel, EXPECTED))
            for *pixel, error in reports
        )
    )


def assert_works(command, env=None, preload=None):
    env = config.no_accum_driver() | (env or {})
    result = harness.run(command, env, [config.library] if preload is None else preload)
    assert draws_right(result) and not harness.our_lines(result), harness.describe(result)
    return result


def assert_needs_us(command, env=None):
    assert_works(command, env)
    assert not draws_right(harness.run(command, config.no_accum_driver() | (env or {})))


def test_sdl2_on_wayland():
    with harness.wayland_server() as env:
        assert_needs_us([client("sdl2")], env | {"SDL_VIDEODRIVER": "wayland"})


def test_sdl12_with_its_scaling_framebuffer():
    for samples in (0, 4):
        assert_needs_us([client("sdl12"), samples], {"SDL12COMPAT_OPENGL_SCALING": "1"})


def test_freeglut():
    assert_needs_us([client("freeglut"), "no-samples"])


def test_freeglut_with_multisampling():
    plain = harness.run([client("freeglut"), "no-accum"])
    assert plain.returncode in (0, 4), harness.describe(plain)
    harness.require(plain.returncode == 0, "a multisampled GLX visual")
    assert_needs_us([client("freeglut")])


def test_glfw_on_a_context_where_shaders_cannot_work():
    """It scores the configs itself, and takes one with our 16 bits for one with the driver's."""
    old = {"MESA_GL_VERSION_OVERRIDE": "2.1", "MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_float"}
    assert_works([client("glfw")], old)
    assert_works([client("glfw")], old | {"__GLX_VENDOR_LIBRARY_NAME": "mesa"})


def test_pyopengl():
    assert_needs_us([sys.executable, "-B", harness.ROOT / "tests/clients/pyopengl.py"])


def test_an_egl_that_gives_no_core_function():
    preloads = [config.library, config.built("mocks/libold_egl.so")]
    for name in ("opengl_egl", "gles"):
        assert_works([client(name)], preload=preloads)
    (line,) = harness.our_lines(succeed([client("egl_alone")], preload=preloads))
    assert "warning: call skipped: GL's core functions are missing" in line, line
    assert not succeed([client("egl_alone")], preload=preloads[:1]).stderr


def test_linking_needs_no_preload_in_either_order():
    for name in ("linked_first", "linked_last"):
        assert_works([client(name)], preload=[])


@tagged("plain-build")
def test_32_bit_clients():
    library = config.build / "lib32/libglaccum.so"
    for name in ("egl_32", "dlopen_local_32"):
        # Mesa's 32-bit GLX has accumulation visuals, so ours is asked for.
        env = {"GLACCUM_MODE": "always", "GLACCUM_LOG": "info"}
        result = run_32([client(name)], env, library)
        assert draws_right(result) and "emulating at" in result.stderr, harness.describe(result)


@tagged("plain-build")
def test_32_bit_programs_that_align_their_stack_to_four_bytes():
    """The library is built with SSE2, as some distributions' compilers do by default."""
    library = config.build / "lib32-sse2/libglaccum.so"
    for backend in ("shader", "cpu"):
        for offset in (0, 4, 8, 12):
            env = {"GLACCUM_BACKEND": backend}
            result = run_32([client("misaligned_32"), offset], env, library)
            assert draws_right(result) and not result.stderr, harness.describe(result)


def config_counts(env, preload):
    """All configs, those with 8 red bits and those with a buffer: by dlsym and GetProcAddress."""
    output = succeed([client("second_gl")], env, preload).stdout
    found = re.findall(r"^configs (\d+) red (\d+) accum (\d+)$", output, re.M)
    assert len(found) == 2 and all(int(red) for _, red, _ in found), output
    return found


def assert_libglx_is_left_alone_beside(folder):
    env = config.no_accum_driver()
    env["LD_LIBRARY_PATH"] = f"{folder}:{config.built('mocks')}"
    plain, ours = config_counts(env, []), config_counts(env, [config.library])
    assert ours == plain, f"{ours}, and not {plain}"


def test_libglx_is_left_alone_beside_a_libgl_of_the_programs_own():
    assert_libglx_is_left_alone_beside(client("own_gl"))


def test_libglx_is_hooked_beside_the_systems_libgl():
    env = config.no_accum_driver()
    expected = [(count, red, count) for count, red, _ in config_counts(env, [])]
    for below in ([], [config.built("mocks/libspy.so")]):
        assert config_counts(env, [config.library, *below]) == expected


def tracer(winsys="glx"):
    folder = f"/usr/lib/{os.uname().machine}-linux-gnu/apitrace/wrappers"
    return glob.glob(f"{folder}/{winsys}trace.so")[0]


def traced_calls(run):
    with tempfile.TemporaryDirectory() as folder:
        run(SHADERS | {"TRACE_FILE": f"{folder}/calls.trace"})
        dump = succeed(["apitrace", "dump", "--verbose", "--color=never", f"{folder}/calls.trace"])
    return re.findall(r"^\d+ (?:@\d+ )?(\w+)\(", dump.stdout, re.M)


# apitrace opens libGL with RTLD_DEEPBIND, which the sanitizers refuse.
@tagged("plain-build")
def test_before_and_after_apitrace():
    for name in ("libgl", "dlopen_local", "glew", "sdl2"):
        run = functools.partial(assert_works, [client(name)])
        above = traced_calls(functools.partial(run, preload=[tracer(), config.library]))
        assert "glAccum" in above and "glBlitFramebuffer" not in above, name
        below = traced_calls(functools.partial(run, preload=[config.library, tracer()]))
        assert "glBlitFramebuffer" in below and "glAccum" not in below, name


def test_a_preload_that_calls_our_hook_back():
    preloads = [config.library, config.built("mocks/liblooping_preload.so")]
    assert "the other preload saw" in assert_works([client("libgl")], preload=preloads).stdout


@tagged("plain-build")
def test_call_trace_of_the_steady_state():
    calls = traced_calls(
        lambda env: succeed(
            [client("trail")], env | config.no_accum_driver(), [config.library, tracer()]
        )
    )
    frame_ends = [i for i, call in enumerate(calls) if call == "glFlush"]
    steady = collections.Counter(calls[frame_ends[19] :])
    costly = (
        r"gl(Read|GetTex(ture)?Image|Finish|Map|Gen|Create|Delete|TexImage|TexStorage|Compile|Link)"
    )
    assert not [call for call in steady if re.match(costly, call)], steady
    assert steady["glBlitFramebuffer"] == 58, "one copy for each sample of the last 20 frames"
    assert steady["glXQueryDrawable"] <= 2 * 20, "the width and the height, once a frame"


NO_CONTEXT = "glaccum: warning: call skipped: glAccum was called with no current context\n"


def assert_dlsym_unchanged(probe, plugins, library, *extra, run=run_64):
    for plugin in plugins:
        command = [probe, plugin, *extra]
        plain = run(command, {}, None).stdout
        assert f"plugin default plugin_only: {plugin.parent}" in plain
        for mode in ("auto", "off"):
            preloaded = run(command, {"GLACCUM_MODE": mode}, library)
            changes = difflib.unified_diff(plain.splitlines(), preloaded.stdout.splitlines(), n=1)
            assert preloaded.stdout == plain, "\n".join([f"{command} {mode}", *changes])
            assert preloaded.stderr in ("", NO_CONTEXT if "glAccum: found" in plain else "")


@tagged("plain-build")
def test_dlsym_and_the_loaded_libraries_are_as_before():
    names = ("plugin", "plugin_with_gl", "wrapper", "own_gl", "bundle", "old_hash")
    plugins = [client(f"{name}.so") for name in names]
    assert_dlsym_unchanged(client("dlsym_probe"), plugins, config.library)
    assert_dlsym_unchanged(client("dlsym_probe"), plugins, config.library, "libGL.so.1")
    library = config.build / "lib32/libglaccum.so"
    assert_dlsym_unchanged(client("dlsym_probe_32"), [client("plugin_32.so")], library, run=run_32)


@tagged("plain-build")
def test_a_lookup_runs_no_constructor():
    for second in (client("second.so"), client("second_as_gl.so")):
        for arguments, others in (([], [second]), ([second], [])):
            command = [client("constructors"), *arguments]
            plain = succeed(command, preload=others).stdout
            assert plain.endswith("first ends\nsecond is initialised\n"), plain
            for mode in ("auto", "off"):
                ours = succeed(command, {"GLACCUM_MODE": mode}, [config.library, *others]).stdout
                assert ours == plain, f"{second.name} {arguments} {mode}:\n{ours}"


def test_a_process_with_no_gl_hears_nothing():
    result = succeed(
        ["sh", "-c", "ls /"], {"GLACCUM_LOG": "trace", "GLACCUM_MODE": "x"}, [config.library]
    )
    assert not result.stderr


def hook_names():
    listed = (harness.ROOT / "shim/base/symbols.h").read_text().partition("#define ALL_HOOKS")[0]
    return set(re.findall(r"\b(\w+), on_\w+,", listed))


@tagged("plain-build")
def test_the_library_needs_only_libc_and_exports_only_its_hooks():
    needed = re.findall(r"NEEDED.*\[(.*)\]", succeed(["readelf", "-d", config.library]).stdout)
    assert set(needed) <= {"libc.so.6", "libdl.so.2"} and needed
    symbols = succeed(["nm", "-D", "--defined-only", "-j", config.library]).stdout.split()
    assert set(symbols) == hook_names() | {
        "dlsym",
        "__gmon_start__",
        "__asan_default_options",
        "glaccum_accum",
        "glaccum_clear_accum",
        "glaccum_clear",
    }


def log_of(env):
    result = harness.run([client("libgl")], config.no_accum_driver() | env, [config.library])
    return result, "\n".join(harness.our_lines(result))


def test_settings_ignore_case_and_spaces_and_empty_is_the_default():
    result, log = log_of({"GLACCUM_MODE": "  OFF\t", "GLACCUM_FORMAT": "", "GLACCUM_LOG": " "})
    assert "no visual" in result.stderr and not log
    result, log = log_of({"GLACCUM_FORMAT": " Rgba32F ", "GLACCUM_LOG": "Info"})
    assert draws_right(result) and "in RGBA32F" in log and "trace" not in log


def test_a_bad_setting_gets_one_warning_and_the_default():
    for name, valid in [
        ("GLACCUM_MODE", "auto, always, off"),
        ("GLACCUM_FORMAT", "auto, rgba16f, rgba32f"),
        ("GLACCUM_LOG", "off, warn, info, trace"),
    ]:
        result, log = log_of({name: "on\n%s" * 200})
        assert draws_right(result) and name in log and valid in log
        assert len(result.stderr.splitlines()) == 1
    assert not log_of({"GLACCUM_MODE": "bad", "GLACCUM_LOG": "off"})[1]


def test_the_log_tells_what_happened():
    log = log_of(SHADERS | {"GLACCUM_LOG": "trace"})[1]
    assert (
        "glXChooseVisual: relaxed a request for 16/0/0/0 accumulation bits; the rest is met" in log
    )
    assert re.search(r"GLX drawable 0x\w+: emulating at 32x32 in RGBA16F", log)
    assert "glAccum(GL_RETURN, 2)" in log


CASES = harness.cases_of(globals()) + [
    Case(f"loaders.{name}", functools.partial(assert_needs_us, [client(name)]))
    for name in "libgl opengl_glx opengl_egl gles dlopen_local epoxy glad glew glfw sdl2".split()
]
