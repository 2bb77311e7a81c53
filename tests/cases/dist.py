"""
The tarball: what it holds and needs, and that it works on Debian 11 and in sandboxes. Also the
build from source where the distribution has no glad 2.
"""

import contextlib
import importlib.util
import os
import pathlib
import re
import shlex
import shutil
import tarfile
import tempfile

import harness
from cases.build_systems import assert_cmake_recipe_works
from cases.launcher import NO_DISPLAY, assert_serves, folder, script, without_the_manual
from cases.loaders import client, draws_right, emulator_32
from harness import ROOT, config, run, succeed

OLDEST_GLIBC = (2, 28)
ROOTS = pathlib.Path(os.environ.get("ROOTS", ROOT / "build/roots")).resolve()
DEBIAN_11 = ROOTS / "bullseye-bare"
BINARIES = ("bin/glaccum", "lib/libglaccum.so.0", "lib32/libglaccum.so.0")
CLIENTS = ("old_egl", "old_glx", "old_egl_32", "old_dlsym_probe", "old_plugin.so")


def tarball(build=None):
    version = re.search(r"^VERSION := (.*)", (ROOT / "Makefile").read_text(), re.M)[1]
    return (build or config.build) / f"dist/glaccum-{version}-x86_64.tar.xz"


@contextlib.contextmanager
def unpacked(prefix="home"):
    """Yields the tarball's folder. It is in the Debian 11 root's sight, with the clients beside it."""
    with tempfile.TemporaryDirectory(prefix=prefix, dir=ROOTS) as name:
        home = pathlib.Path(name)
        succeed(["tar", "-C", home, "-xf", tarball()])
        (top,) = home.iterdir()
        for program in CLIENTS:
            shutil.copy(client(program), home)
        yield top


def program_in(home, name):
    return [*(emulator_32() if name.endswith("_32") else []), home / name]


def copy_source(place):
    names = "Makefile LICENSE cli debian docs examples include mk scripts shim".split()
    names += [page.name for page in ROOT.glob("*.md")]
    succeed(["cp", "-R", *names, place], cwd=ROOT)


def assert_asks_for_glad_2(result, fault):
    assert result.returncode and "Traceback" not in result.stdout + result.stderr, result.stderr
    for words in (f"needs glad 2, but {fault}", "Python package glad2", "GLAD="):
        assert words in result.stderr, harness.describe(result)


def stand_in_for_glad2(place):
    """This machine's glad 2, with what it imports, for the root's own Python."""
    packages = pathlib.Path(importlib.util.find_spec("glad").origin).parents[1]
    for pattern in ("glad", "glad2-*-info", "jinja2", "markupsafe"):
        (source,) = packages.glob(pattern)
        shutil.copytree(source, place / source.name)
    return script(place / "run", 'PYTHONPATH="${0%/*}" exec python3 -B -m glad "$@"')


def test_from_source_on_debian_11_with_glad_2():
    with tempfile.TemporaryDirectory(prefix="source", dir=ROOTS) as name:
        place = pathlib.Path(name)
        copy_source(place)

        def there(*command):
            words = [ROOT / "scripts/root.sh", "bullseye-source", "--", "env", "-C", place]
            return run([*words, *command], {"ROOTS": ROOTS}, cwd=ROOT, timeout=900)

        try:
            assert_asks_for_glad_2(there("make", "setup", "demo"), "'glad' is glad 0.1")
            # Debian 11's script lacks a module that it imports. This way, glad 0.1 does start.
            assert_asks_for_glad_2(
                there("make", "GLAD=python3 -m glad"), "'python3 -m glad' is glad 0.1"
            )
            glad = stand_in_for_glad2(place / "glad2")
            result = there("make", "-j2", "demo", f"GLAD={glad}", "CFLAGS=-O0")
            assert result.returncode == 0, harness.describe(result)
            without, ours = (
                (place / f"build/demo/parts/motion-blur-{side}.png").read_bytes()
                for side in ("without", "with")
            )
            assert ours != without
            result = there("build/glaccum", "--check")
            assert result.returncode == 0 and "works" in result.stdout, harness.describe(result)
        finally:
            there("rm", "-rf", "build")  # it belongs to root


def generate_with_glad(place, *settings, env=None):
    return run(["make", f"BUILD={place}", place / "generated/src/gl.c", *settings], env, cwd=ROOT)


def test_a_missing_glad_is_explained():
    with folder() as place:
        result = generate_with_glad(place, f"GLAD={place}/glad")
        assert_asks_for_glad_2(result, f"'{place}/glad' was not found")


def test_a_failure_of_glad_2_is_shown():
    with folder() as place:
        (place / "jinja2.py").write_text("raise ImportError('a broken jinja2')")
        result = generate_with_glad(place, env={"PYTHONPATH": place})
        assert result.returncode and "ImportError: a broken jinja2" in result.stderr, result.stderr
        assert "needs glad 2" not in result.stderr, result.stderr


def test_holds_what_it_should_in_one_folder():
    top = tarball().name.removesuffix(".tar.xz")
    with tarfile.open(tarball()) as archive:
        members = archive.getmembers()
    assert {member.name.split("/")[0] for member in members} == {top}
    files = sorted(member.name[len(top) + 1 :] for member in members if member.isfile())
    assert without_the_manual(files) == [
        "LICENSE",
        "bin/glaccum",
        "include/glaccum.h",
        "lib/cmake/glaccum/glaccumConfig.cmake",
        "lib/cmake/glaccum/glaccumConfigVersion.cmake",
        "lib/libglaccum.so.0",
        "lib/pkgconfig/glaccum.pc",
        "lib32/libglaccum.so.0",
        "share/man/man1/glaccum.1",
    ]
    with unpacked() as place:
        links = [path for path in place.rglob("*") if path.is_symlink()]
        assert {link.resolve() for link in links} == {place / name for name in BINARIES[1:]}


def test_has_a_cmake_package_that_works_where_it_is_unpacked():
    with unpacked() as place:
        assert_cmake_recipe_works(place)


def test_asks_for_nothing_newer_than_glibc_2_28():
    with unpacked() as place:
        for name in BINARIES:
            shown = succeed(["readelf", "--dynamic", "--version-info", "-W", place / name]).stdout
            needed = set(re.findall(r"NEEDED.*\[(.*)\]", shown))
            assert needed <= {"libc.so.6", "libdl.so.2"}, (name, needed)
            versions = re.findall(r"Name: (\S+) +Flags", shown)
            assert versions
            for version in versions:
                number = re.fullmatch(r"GLIBC_(\d+)\.(\d+)(\.\d+)?", version)
                assert number and (int(number[1]), int(number[2])) <= OLDEST_GLIBC, (name, version)


def test_asks_each_old_library_only_for_what_it_has():
    """glibc 2.28's loader insists on this. Debian 11's does not, but has the same division."""
    with unpacked() as place:
        for name, triplet in zip(BINARIES, ("x86_64", "x86_64", "i386")):
            needs = succeed(["readelf", "--version-info", "-W", place / name]).stdout
            library_of = {
                index: part.split()[0]
                for part in needs.split("File: ")[1:]
                for index in re.findall(r"Version: (\d+)$", part, re.M)
            }
            folder_of_libc = DEBIAN_11 / f"lib/{triplet}-linux-gnu"
            offered = {
                library: succeed(["nm", "-D", "--defined-only", "-j", folder_of_libc / library])
                .stdout.replace("@@", "@")
                .split()
                for library in set(library_of.values())
            }
            symbols = succeed(["readelf", "--dyn-syms", "-W", place / name]).stdout
            wanted = re.findall(r"UND (\S+@\S+) \((\d+)\)", symbols)
            assert wanted
            for symbol, index in wanted:
                assert symbol in offered[library_of[index]], (name, symbol, library_of[index])


def test_is_the_same_when_built_again_elsewhere():
    with folder() as place:
        copy_source(place)
        env = {"TZ": "Asia/Tokyo", "LC_ALL": "C", "CFLAGS": "-O0", "PREFIX": "/opt"}
        succeed(["sh", "-c", "umask 077 && make -j2 dist"], env, cwd=place, timeout=900)
        assert tarball(place / "build").read_bytes() == tarball().read_bytes()


def test_a_program_can_be_linked_with_it_where_it_lies():
    with unpacked() as place:
        build = "cc core_profile.c headless.c $(pkg-config --cflags --libs glaccum epoxy) -o $0"
        env = {"PKG_CONFIG_PATH": place / "lib/pkgconfig", "LD_LIBRARY_PATH": place / "lib"}
        succeed(["sh", "-c", build, place / "example"], env, cwd=ROOT / "examples")
        assert "+" in succeed([place / "example"], env | NO_DISPLAY).stdout


def on_debian_11(*command):
    words = [ROOT / "scripts/root.sh", DEBIAN_11.name, "--", "env", "LIBGL_ALWAYS_SOFTWARE=1"]
    return run([*words, *command], {"ROOTS": ROOTS}, cwd=ROOT)


def assert_draws_on_debian_11(name, *options, prefix="home"):
    with unpacked(prefix) as place:
        program = program_in(place.parent, name)
        result = on_debian_11(place / "bin/glaccum", "--log=info", *options, *program)
        assert draws_right(result), harness.describe(result)
        assert "Mesa 20." in result.stderr and "emulating at" in result.stderr, result.stderr
        assert "warning" not in result.stderr and "ld.so" not in result.stderr, result.stderr


def test_64_bit_programs_on_debian_11():
    for backend in ("shader", "cpu"):
        assert_draws_on_debian_11("old_egl", f"--backend={backend}")
        assert_draws_on_debian_11("old_glx", f"--backend={backend}", "--mode=always")


def test_a_32_bit_program_on_debian_11():
    for backend in ("shader", "cpu"):
        assert_draws_on_debian_11("old_egl_32", f"--backend={backend}")


def test_in_a_folder_with_a_space_on_debian_11():
    assert_draws_on_debian_11("old_egl", prefix="my tools")


def test_dlsym_is_as_before_on_debian_11():
    with unpacked() as place:
        probe = [place.parent / "old_dlsym_probe", place.parent / "old_plugin.so", "libGL.so.1"]
        plain, ours = (
            set(on_debian_11(*words, *probe).stdout.splitlines())
            for words in ([], [place / "bin/glaccum"])
        )
        assert len(plain) > 50 and ours == plain, ours ^ plain


def test_check_on_debian_11():
    with unpacked() as place:
        result = on_debian_11(place / "bin/glaccum", "--check")
        assert result.returncode == 0 and "glibc 2.31" in result.stdout, harness.describe(result)


def test_starts_where_there_is_nothing_but_glibc():
    files = ["lib64/ld-linux-x86-64.so.2"] + [
        f"lib/x86_64-linux-gnu/{name}" for name in ("libc.so.6", "libdl.so.2")
    ]
    with unpacked() as place:
        sandbox = ["bwrap", "--proc", "/proc", "--ro-bind", place, "/glaccum"]
        for file in [*files, "bin/cat"]:
            source = DEBIAN_11 / file
            if source.is_symlink() and source.readlink().is_absolute():
                source = DEBIAN_11 / source.readlink().relative_to("/")
            sandbox += ["--ro-bind", source, f"/{file}"]
        result = succeed([*sandbox, "/glaccum/bin/glaccum", "/bin/cat", "/proc/self/maps"])
        assert "/glaccum/lib/libglaccum.so.0" in result.stdout and not result.stderr


APP, RUNTIME = "org.example.OldProgram", "org.example.Debian11"


def make_flatpak_runtime(top):
    """Debian 11's libraries, less the GPUs' drivers. A runtime is a /usr, so /lib is merged in."""
    (top / "files").mkdir(parents=True)
    (top / "metadata").write_text(f"[Runtime]\nname={RUNTIME}\n")
    ignore = shutil.ignore_patterns("dri", "gconv")
    for name in ("lib", "lib64", "usr/lib", "usr/share/glvnd"):
        target = top / "usr" / name.removeprefix("usr/")
        shutil.copytree(DEBIAN_11 / name, target, symlinks=True, ignore=ignore, dirs_exist_ok=True)
    drivers = list(DEBIAN_11.glob("usr/lib/*/dri/swrast_dri.so"))
    for file in [*drivers, *(DEBIAN_11 / "usr/bin" / name for name in emulator_32()[:2])]:
        target = top / file.relative_to(DEBIAN_11)
        target.parent.mkdir(exist_ok=True)
        shutil.copy(file, target)


def make_flatpak_app(top):
    (top / "export").mkdir(parents=True)
    (top / "files/bin").mkdir(parents=True)
    for name in ("old_egl", "old_egl_32"):
        shutil.copy(client(name), top / "files/bin")
    (top / "metadata").write_text(
        f"[Application]\nname={APP}\nruntime={RUNTIME}/x86_64/master\ncommand=old_egl\n"
        "[Context]\nfeatures=multiarch;\n"  # or Flatpak forbids 32-bit system calls
    )


def install_flatpak_app(home):
    """From a local repository, for one scratch user. Gives that user's environment."""
    env = NO_DISPLAY | {"HOME": home, "FLATPAK_SYSTEM_DIR": home / "system"}
    env |= {f"DBUS_{bus}_BUS_ADDRESS": f"unix:path={home}/no-bus" for bus in ("SESSION", "SYSTEM")}
    make_flatpak_runtime(home / "runtime")
    make_flatpak_app(home / "app")
    for words in (
        ["build-export", "--runtime", "repository", "runtime"],
        ["build-export", "repository", "app"],
        ["--user", "remote-add", "--no-gpg-verify", "local", home / "repository"],
        ["--user", "install", "--noninteractive", "local", APP],
    ):
        succeed(["flatpak", *words], env, cwd=home)
    return env


def test_the_manuals_recipes_in_flatpak():
    page = (ROOT / "docs/sandboxes.md").read_text()
    recipes = re.findall(r"^flatpak run .*?(?=\n```)", page, re.M | re.S)
    assert len(recipes) == 2
    with unpacked() as place:
        env = install_flatpak_app(place.parent)
        place.rename(place.parent / "glaccum")
        assert not draws_right(succeed(["flatpak", "run", APP], env))
        for name in ("old_egl", "old_egl_32"):
            program, *arguments = map(str, program_in(pathlib.Path("/app/bin"), name))
            for recipe in recipes:
                if recipe.endswith("APP PROGRAM"):
                    words = [APP, program, *arguments]
                else:
                    words = [f"--command={program}", APP, *arguments]
                assert_serves(["sh", "-c", recipe.partition("APP")[0] + shlex.join(words)], env)


def test_in_a_sandbox_laid_out_like_steams():
    """The launcher runs outside. The home folder is shared, and the game starts from a script."""
    with unpacked() as place:
        home = place.parent
        game = home / "steamapps/common/Old Game"
        game.mkdir(parents=True)
        sandbox = ["bwrap", "--unshare-all", "--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp"]
        for name in ("usr", "bin", "lib", "lib64", "etc"):
            sandbox += ["--ro-bind", DEBIAN_11 / name, f"/{name}"]
        sandbox += ["--tmpfs", config.environment["XDG_RUNTIME_DIR"], "--bind", home, home]
        sandbox += ["--ro-bind", "/usr", "/run/host/usr"]
        for name in ("old_egl", "old_egl_32"):
            shutil.move(home / name, game)
            words = shlex.join(map(str, program_in(game, name)))
            start = script(game / "start.sh", f'LD_LIBRARY_PATH="${{0%/*}}" exec {words}')
            assert_serves([place / "bin/glaccum", *sandbox, start])


CASES = harness.cases_of(globals())
