"""Jobs on another C library, compiler or processor: the tarball on Debian 11, clang, musl, qemu."""

import functools
import shutil

import harness
from cases import dist, jobs
from cases.launcher import copy_of_the_build, folder, launcher
from cases.loaders import client, command_of
from harness import ROOT, Case, config, describe, run, succeed

NOTHING = ROOT / "tests/clients/nothing.c"


def assert_unharmed_on_debian_11(command, output):
    with dist.unpacked() as place:
        home = shutil.copytree(config.built("old_jobs"), place.parent / "jobs")

        def start(words):
            return dist.on_debian_11("env", "-C", home, *words)

        jobs.assert_unharmed(command, output, start, place / "bin/glaccum")


def test_clangs_shared_asan():
    with folder() as place:
        runtime = succeed(["clang", "-print-runtime-dir"]).stdout.strip()
        flags = ["-fsanitize=address", "-shared-libasan", f"-Wl,-rpath,{runtime}"]
        succeed(["clang", *flags, ROOT / "tests/jobs/sanitized.c", "-o", place / "asan"])
        jobs.assert_unharmed("./asan", "started\n", functools.partial(run, cwd=place), launcher())
        for words, preload in (([launcher()], []), ([], [config.library])):
            result = run([*words, place / "asan", "overrun"], preload=preload)
            assert "heap-buffer-overflow" in result.stderr, describe(result)


def assert_only_the_tarball_serves(words, place, status, complaint):
    """The other launcher has the 64-bit library alone."""
    child = ["sh", "-c", '"$@"', "job", *words]
    result = run([copy_of_the_build(place / "build"), *child])
    assert result.returncode == status and complaint in result.stderr, describe(result)
    with dist.unpacked() as tarball:
        return succeed([tarball / "bin/glaccum", *child]).stderr


def test_a_musl_program_needs_the_entry_with_lib():
    with folder() as place:
        succeed(["musl-gcc", NOTHING, "-o", place / "musl"])
        words = [place / "musl"]
        assert not assert_only_the_tarball_serves(words, place, 127, "dlvsym: symbol not found")


def test_a_32_bit_child_needs_the_entry_with_lib():
    with folder() as place:
        words = [*command_of("dlsym_probe_32"), client("plugin_32.so")]
        assert not assert_only_the_tarball_serves(words, place, 0, "wrong ELF class")


def test_a_qemu_guest_and_a_sandbox_get_a_line_from_the_loader():
    with folder() as place, dist.unpacked() as tarball:
        succeed(["aarch64-linux-gnu-gcc", NOTHING, "-o", place / "guest"])
        for words in (
            ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", place / "guest"],
            ["bwrap", "--ro-bind", "/", "/", "--tmpfs", tarball, "true"],
        ):
            (line,) = succeed([tarball / "bin/glaccum", *words]).stderr.splitlines()
            assert "cannot be preloaded" in line, line


CASES = harness.cases_of(globals()) + [
    Case(f"foreign_jobs Debian 11 {name}", functools.partial(assert_unharmed_on_debian_11, *row))
    for name, row in jobs.BYSTANDERS.items()
]
