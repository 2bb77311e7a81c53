"""The launcher, the header and `make install`, as users meet them."""

import contextlib
import os
import pathlib
import re
import shlex
import shutil
import signal
import tempfile

import harness
from cases.loaders import assert_works, client, command_of, draws_right, emulator_32
from cases.loaders import traced_calls, tracer
from harness import ROOT, config, run, succeed

NO_DISPLAY = {"DISPLAY": "<unset>"}


def launcher():
    return config.build / "glaccum"


@contextlib.contextmanager
def folder():
    with tempfile.TemporaryDirectory() as name:
        yield pathlib.Path(name)


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


def assert_serves(command, env=None):
    result = run(command, env)
    assert draws_right(result) and not result.stderr, harness.describe(result)


def assert_one_line(result, status, words):
    assert result.returncode == status, harness.describe(result)
    assert len(result.stderr.splitlines()) == 1 and words in result.stderr, result.stderr


def make(*arguments):
    with tempfile.TemporaryDirectory() as build:
        # Its own launcher, since the folders are compiled in, and others are running this one.
        succeed(
            ["make", "-C", ROOT, f"BUILD={config.build}", f"LAUNCHER={build}/glaccum", *arguments]
        )


def test_runs_64_and_32_bit_programs_also_behind_a_script():
    with folder() as place:
        for name in ("opengl_egl", "egl_32"):
            assert_serves([launcher(), *command_of(name)])
            words = shlex.join(map(str, command_of(name)))
            script(place / name, f"LD_LIBRARY_PATH=/nowhere exec {words}")
            assert_serves([launcher(), "--", name], {"PATH": f"{place}:/usr/bin"})


def test_status_signals_and_arguments_are_the_programs():
    assert run([launcher(), "sh", "-c", "exit 42"]).returncode == 42
    assert run([launcher(), "sh", "-c", "kill -TERM $$"]).returncode == -signal.SIGTERM
    words = ["--help", "a b", "", "--mode=x"]
    assert succeed([launcher(), "printf", "[%s]", *words]).stdout == "[--help][a b][][--mode=x]"


def test_keeps_other_preloads_and_adds_no_duplicate():
    def entries(command, before):
        shown = succeed([*command, "printenv", "LD_PRELOAD"], {"LD_PRELOAD": before})
        return shown.stdout.strip().split(":")

    first, ours = entries([launcher()], "libm.so.6")
    both = (config.build / "lib32/libglaccum.so.0").exists()
    expected = config.build / "glaccum-preload/$LIB/libglaccum.so.0" if both else config.library
    assert (first, ours) == ("libm.so.6", str(expected))
    assert entries([launcher(), launcher()], "libm.so.6") == [first, ours]
    assert entries([launcher()], f"{config.library} libm.so.6:{config.library}") == [ours, first]


def test_options_set_the_variables():
    options = "--mode=ALWAYS,--format,rgba32f,--backend=cpu,--scope=context,--log= info".split(",")
    options += ["--visuals=nearest", "--overflow=clamp"]
    names = [f"GLACCUM_{name}" for name in "MODE FORMAT BACKEND SCOPE LOG VISUALS OVERFLOW".split()]
    shown = succeed([launcher(), *options, "printenv", *names], {"GLACCUM_MODE": "off"})
    assert shown.stdout.split() == "always rgba32f cpu context info nearest clamp".split()
    shortened = succeed([launcher(), "--lo=off", "--s=context", "printenv", *names[3:5]])
    assert shortened.stdout.split() == ["context", "off"], "new options must not take these away"
    assert "--check" in succeed([launcher(), "--help"]).stdout
    assert succeed([launcher(), "--version"]).stdout.startswith("glaccum 1.")


def test_the_man_page_has_every_option_and_variable():
    page = (ROOT / "cli/glaccum.1.in").read_text().replace("\\-", "-")
    names = set(
        re.findall(r"--[a-z-]+|GLACCUM_[A-Z_]+|\b122\b", succeed([launcher(), "--help"]).stdout)
    )
    assert len(names) > 10 and not [name for name in names if name not in page]


def test_mistakes_get_one_line_and_the_conventional_status():
    assert_one_line(run([launcher()]), 2, "no program")
    assert_one_line(run([launcher(), "--moed=off", "true"]), 2, "unknown option --moed")
    assert_one_line(run([launcher(), "--mode=of", "true"]), 2, "auto, always, off")
    assert_one_line(run([launcher(), "--backend=gpu", "true"]), 2, "auto, shader, cpu")
    assert_one_line(run([launcher(), "--scope=window", "true"]), 2, "framebuffer, context")
    assert_one_line(run([launcher(), "--visuals=any", "true"]), 2, "exact, nearest")
    assert_one_line(run([launcher(), "--overflow=wrap", "true"]), 2, "keep, clamp")
    assert_one_line(run([launcher(), "--strict", "--check"]), 2, "not with --check")
    assert_one_line(run([launcher(), "--verbose", "true"]), 2, "goes with --check")
    assert_one_line(run([launcher(), "--log"]), 2, "--log needs a value")
    assert_one_line(run([launcher(), "--check", "true"]), 2, "takes no program")
    assert_one_line(run([launcher(), "no-such-program"]), 127, "not found")
    assert_one_line(run([launcher(), ROOT / "LICENSE"]), 126, "Permission denied")
    with folder() as place:
        assert_one_line(
            run([shutil.copy(launcher(), place), "true"]), 125, "cannot find libglaccum"
        )
        orphan = script(place / "orphan", "")
        orphan.write_text("#!/no/such/shell\n")
        assert_one_line(run([launcher(), orphan]), 127, "interpreter")
        foreign = bytearray(client("static").read_bytes())
        foreign[18] = 2  # the ELF header's machine: SPARC
        orphan.write_bytes(foreign)
        assert_one_line(run([launcher(), "--log=off", orphan]), 126, "Exec format error")


def test_warns_where_preloading_cannot_reach():
    assert_one_line(run([launcher(), client("static")]), 0, "statically linked")
    assert not succeed([launcher(), "--log=off", client("static")]).stderr
    with folder() as place:
        program = "/usr/bin/passwd"
        if os.getuid() == 0:  # root gains nothing from a program that is setuid root
            program = shutil.copy(shutil.which("true"), place)
            os.chown(program, 1, 1)
            os.chmod(program, 0o4755)
        assert "setuid" in run([launcher(), program, "--help"]).stderr


def test_a_32_bit_program_without_its_library_gets_advice_and_no_loader_noise():
    with folder() as place:
        shutil.copy(config.library, place / "libglaccum.so.0")
        result = run([shutil.copy(launcher(), place), client("egl_32")])
    advice, _, result.stderr = result.stderr.partition("\n")
    assert "make lib32" in advice
    if emulator_32():
        assert_one_line(result, 126, "does not run 32-bit programs")
    else:
        assert result.returncode == 0 and not result.stderr, harness.describe(result)


def copy_of_the_build(place):
    """The launcher and the 64-bit library, by hand, with no folder of links."""
    place.mkdir()
    shutil.copy(config.library, place / "libglaccum.so.0")
    return shutil.copy(launcher(), place)


def test_makes_a_link_only_for_a_path_that_ld_preload_cannot_hold():
    with folder() as place, folder() as runtime:
        env = {"XDG_RUNTIME_DIR": runtime}
        for command in (launcher(), copy_of_the_build(place / "plain")):
            assert_serves([command, client("opengl_egl")], env)
        assert not list(runtime.iterdir())
        for name in ("a space", "a:colon", "$LIB"):
            assert_serves([copy_of_the_build(place / name), client("opengl_egl")], env)
        assert len(list(runtime.iterdir())) == 3


def test_each_distributions_lib_folder_leads_to_the_right_library():
    def word_size(lib):
        return 32 * (config.build / "glaccum-preload" / lib / "libglaccum.so.0").read_bytes()[4]

    for wide, narrow in [
        ("lib/x86_64-linux-gnu", "lib/i386-linux-gnu"),  # Debian, Flatpak and Steam
        ("lib/x86_64-linux-gnu", "lib32"),  # Debian's libc6-i386
        ("lib64", "lib"),  # Fedora and SUSE
        ("lib-is-64-bit/lib", "lib-is-64-bit/lib32"),  # Arch
        ("lib-is-64-bit/lib/x86_64-linux-gnu", "lib-is-64-bit/lib/i386-linux-gnu"),  # Steam there
    ]:
        assert (word_size(wide), word_size(narrow)) == (64, 32), wide


def test_reaches_into_a_sandbox_with_its_own_temporary_folders():
    with folder() as runtime:
        sandbox = ["bwrap", "--ro-bind", "/", "/", "--dev", "/dev", "--tmpfs", runtime]
        for name in ("opengl_egl", "egl_32"):
            env = {"XDG_RUNTIME_DIR": runtime, "MESA_SHADER_CACHE_DISABLE": "true"}
            assert_serves([launcher(), *sandbox, *command_of(name)], env)


def test_mangohud_works_in_either_order():
    env = config.no_accum_driver() | {"GLACCUM_LOG": "info"}
    # Debian unstable's MangoHud aborts on a machine that lacks this folder.
    no_gpus = ["bwrap", "--dev-bind", "/", "/", "--tmpfs", "/sys/class", "--dir", "/sys/class/drm"]
    for overlay, name in [(["mangohud", "--dlsym"], "overlaid"), (["mangohud"], "glad")]:
        for order in ([*overlay, launcher()], [launcher(), *overlay]):
            result = run([*no_gpus, *order, client(name)], env)
            assert draws_right(result), harness.describe(result)
            assert "-lglaccum" not in result.stderr, result.stderr
            assert name != "overlaid" or "overlay drawn" in result.stdout, order
    assert "overlay drawn" not in succeed([launcher(), client("overlaid")], env).stdout


def test_goes_before_an_overlay_even_if_it_was_preloaded_after_it():
    command = ["mangohud", "--dlsym", "sh", "-c", 'LD_PRELOAD="$LD_PRELOAD:$0" exec "$@"']
    shown = succeed([*command, config.library, launcher(), "printenv", "LD_PRELOAD"]).stdout
    ours, *others = shown.strip().split(":")
    assert "libglaccum" in ours and others and all("MangoHud" in entry for entry in others), shown


def test_stays_ahead_of_what_vglrun_preloads():
    """The script orders LD_PRELOAD as vglrun does, with libGL in VirtualGL's place."""
    with folder() as place:
        vglrun = script(
            place / "vglrun", 'LD_PRELOAD="$VGL_PRELOAD:libGL.so.1:$LD_PRELOAD" exec "$@"'
        )
        assert_serves([launcher(), "env", vglrun, client("libgl")], config.no_accum_driver())
        behind = [launcher(), "env", "-u", "VGL_PRELOAD", vglrun, client("libgl")]
        assert "no visual" in run(behind, config.no_accum_driver()).stderr
    command = [launcher(), launcher(), "printenv", "LD_PRELOAD", "VGL_PRELOAD"]
    ours, both = succeed(command, {"VGL_PRELOAD": "libm.so.6"}).stdout.splitlines()
    assert both == f"libm.so.6:{ours}"


def test_apitrace_before_the_launcher_records_the_programs_calls():
    for name in ("libgl", "sdl2"):
        calls = traced_calls(
            lambda env: assert_works([launcher(), client(name)], env, preload=[tracer()])
        )
        assert "glAccum" in calls and "glBlitFramebuffer" not in calls, name


def test_a_program_built_with_asan_runs_with_its_runtime_preloaded():
    runtime = succeed(["cc", "-print-file-name=libasan.so"]).stdout.strip()
    assert_works([launcher(), client("with_asan")], preload=[runtime])


def test_does_not_trust_a_link_folder_that_others_can_write():
    with folder() as place, folder() as runtime, folder() as spare:
        env = {"XDG_RUNTIME_DIR": runtime, "TMPDIR": spare}
        command = [copy_of_the_build(place / "a space"), "printenv", "LD_PRELOAD"]
        assert succeed(command, env).stdout.startswith(str(runtime))
        next(runtime.iterdir()).chmod(0o777)
        assert succeed(command, env).stdout.startswith(str(spare))


def files_in(place):
    return sorted(str(p.relative_to(place)) for p in place.rglob("*") if not p.is_dir())


def without_the_manual(names):
    """Every page must be among the installed files."""
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*")]
    manual = {f"share/doc/glaccum/{page.relative_to(ROOT)}" for page in pages}
    assert manual <= set(names), manual - set(names)
    return [name for name in names if name not in manual]


def test_installs_under_any_prefix_and_uninstalls():
    with folder() as stage:
        where = [f"DESTDIR={stage}", "PREFIX=/my tools", "LIBDIR=/my tools/odd/place"]
        make("install", "install-lib32", *where)
        prefix = stage / "my tools"
        assert [
            name for name in without_the_manual(files_in(prefix)) if "/glaccum-preload/" not in name
        ] == [
            "bin/glaccum",
            "include/glaccum.h",
            "lib32/libglaccum.so.0",
            "odd/place/cmake/glaccum/glaccumConfig.cmake",
            "odd/place/cmake/glaccum/glaccumConfigVersion.cmake",
            "odd/place/libglaccum.so",
            "odd/place/libglaccum.so.0",
            "odd/place/pkgconfig/glaccum.pc",
            "share/man/man1/glaccum.1",
        ]
        for name in ("opengl_egl", "egl_32"):
            assert_serves([prefix / "bin/glaccum", "env", *command_of(name)])
        (prefix / "lib32/libglaccum.so.0").unlink()
        assert_serves([prefix / "bin/glaccum", client("opengl_egl")])
        flags = succeed(
            ["pkg-config", "--libs", "glaccum"], {"PKG_CONFIG_PATH": prefix / "odd/place/pkgconfig"}
        )
        assert flags.stdout.strip() == r"-L/my\ tools/odd/place -lglaccum"
        make("uninstall", *where)
        assert not files_in(stage)


def test_the_header_goes_with_every_gl_header_in_c_and_cpp():
    headers = [
        "GL/gl.h",
        "GL/glcorearb.h",
        "GLES3/gl3.h",
        "GLES2/gl2.h",
        "epoxy/gl.h",
        "GL/glew.h",
        "glad/gl.h",
    ]
    body = "void f(void) { glClearAccum(0, 0, 0, 0); glAccum(GL_LOAD, GL_ACCUM_RED_BITS); }\n"
    with folder() as place:
        for header in headers:
            for order in ([header, "glaccum.h", "glaccum.h"], ["glaccum.h", header]):
                (place / "use.c").write_text("".join(f"#include <{h}>\n" for h in order) + body)
                for compiler in (["cc", "-std=c99"], ["c++", "-xc++"]):
                    flags = [
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-fsyntax-only",
                        "-DGL_GLEXT_PROTOTYPES",
                    ]
                    paths = [f"-I{ROOT}/include", f"-I{config.built('glad/include')}"]
                    succeed([*compiler, *flags, *paths, place / "use.c"])


def test_the_core_profile_example_anti_aliases_without_a_preload():
    picture = succeed([config.build / "examples/core_profile"], NO_DISPLAY).stdout
    assert set(picture) == set(" .:-=+*#\n"), "edges have every level between black and white"


def test_the_demo_program_blurs_only_with_the_library():
    from PIL import Image, ImageFilter, ImageStat

    def contrast(path):
        """Of the far floor, which is out of focus."""
        edges = Image.open(path).convert("L").crop((0, 40, 100, 90)).filter(ImageFilter.FIND_EDGES)
        return ImageStat.Stat(edges.crop((1, 1, 99, 49))).mean[0]

    with folder() as place:
        legacy = config.build / "examples/legacy"
        succeed([legacy, "depth-of-field", place / "a.png"], NO_DISPLAY)
        succeed([launcher(), legacy, "depth-of-field", place / "b.png"], NO_DISPLAY)
        assert contrast(place / "b.png") < contrast(place / "a.png") / 5


CASES = harness.cases_of(globals())
