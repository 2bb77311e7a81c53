"""When make installs packages. A mock that notes its arguments stands in for the installer."""

import pathlib
import tempfile

import harness


def make(*words):
    """Gives the groups that were asked for, and what was built. The mock fails."""
    with tempfile.TemporaryDirectory() as folder:
        asked, build = pathlib.Path(folder, "asked"), pathlib.Path(folder, "build")
        asked.touch()
        installer = f"INSTALL_PACKAGES=sh -c 'echo $$* >>{asked}; exit 1' sh"
        harness.run(["make", "-C", harness.ROOT, f"BUILD={build}", installer, *words])
        built = [path.name for path in build.rglob("*") if path.is_file()]
        built = [name for name in built if not name.endswith(".flags")]  # notes of make's own
        return set(asked.read_text().split()), built


def test_a_query_or_a_completion_installs_nothing():
    for words in (["-n", "check"], ["-q", "check"], ["-npq", "check-more"], ["help"]):
        assert make(*words) == (set(), []), words


def test_nothing_is_compiled_before_the_packages_are_there():
    for goal in ("check", "check-more", "check-gpu"):
        groups, built = make("-k", "-j4", goal)
        assert "suites" in groups and not built, (goal, groups, built)


def test_the_tests_packages_are_installed_after_setup_too():
    for goal in ("check", "check-more"):
        groups, built = make("setup", goal, "ONLY=^$$")
        assert "suites" in groups and not built, (goal, groups, built)


def test_check_gpu_installs_no_driver_and_no_x_server():
    groups, _ = make("check-gpu")
    lists = [(harness.ROOT / "scripts/packages" / group).read_text() for group in groups]
    names = [line.partition("#")[0] for text in lists for line in text.splitlines()]
    assert names and not [name for name in names if "mesa" in name or "xvfb" in name], names


CASES = harness.cases_of(globals())
