"""A whole CI job under the launcher: programs with no GL notice nothing, and ASan still works."""

import functools
import re
import shlex

import harness
from cases.launcher import launcher
from cases.loaders import draws_right
from harness import Case, config, describe, run, succeed

# Each is a command, and what it prints without us. These need nothing but libc.
BYSTANDERS = {
    "malloc found in a constructor": ("./late_malloc", "0 allocations\n"),
    "malloc found lazily": ("./lazy_malloc", "2 blocks\n"),
    "dl_iterate_phdr found lazily": ("./lazy_unwinder", "glClear is absent\n"),
    "every allocation counted": ("./counted ./variables.so", "counted\n"),
    "its own libc functions": ("./own_libc", "undisturbed\n"),
    "a library below its link address": (
        "./displaced ./displaced.so ./displaced_too.so",
        "7 from below\n" * 2,
    ),
    "dlsym at a fixed address": ("./fixed_address", "found\n"),
    "weak references": ("./weak", "0000\n"),
    "arrays and untyped variables": ("./odd_variables ./owner.so ./user.so", "1 3 4\n"),
}
WITH_LIBRARIES = {
    "ASan": ("./asan", "started\n"),
    "Xlib and dlerror": ("./xlib_only", "absent.so: .*\n"),
}


def assert_unharmed(command, output, start, glaccum):
    """`start` runs a list of words."""
    plain, ours = (start([*words, "sh", "-c", command]) for words in ([], [glaccum]))
    assert plain.returncode == 0 and re.fullmatch(output, plain.stdout), describe(plain)
    assert describe(ours) == describe(plain), f"{describe(ours)}\nand not\n{describe(plain)}"


def assert_unharmed_here(command, output):
    start = functools.partial(run, cwd=config.built("jobs"))
    assert_unharmed(command, output, start, launcher())


def test_weak_references_reach_our_hooks_where_there_is_gl():
    result = succeed([config.built("jobs/weak")], preload=[config.library, "libGLESv2.so.2"])
    assert result.stdout == "1100\n", describe(result)


def assert_accumulates_and_finds_its_bug(words, program, status, env=None, preload=()):
    """The status is ASan's, and so shows whose options it has heeded."""
    result = run([*words, config.built(f"jobs/{program}"), "overrun"], env, preload)
    assert "heap-buffer-overflow" in result.stderr, describe(result)
    assert result.returncode == status, describe(result)
    result.returncode = 0
    assert draws_right(result), describe(result)


def test_asan_needs_no_recipe():
    check = assert_accumulates_and_finds_its_bug
    script = [launcher(), "sh", "-c", '"$@"', "job"]
    resetting = [launcher(), "sh", "-c", 'ASAN_OPTIONS=exitcode=9 "$@"', "job"]
    unset, users = {"ASAN_OPTIONS": "<unset>"}, {"ASAN_OPTIONS": "exitcode=8"}
    check([launcher()], "asan_gl", 1, unset)
    check(script, "asan_gl", 8, users)
    check(resetting, "asan_gl", 9)
    check([], "asan_gl", 1, unset, [config.library])
    check([], "asan_gl", 8, users, [config.library])
    check(script, "asan_gl_own_options", 7, unset)
    check([launcher()], "asan_gl_own_options", 8, users)


def test_asan_with_options_of_its_own_and_of_the_job_needs_its_runtime_first():
    program = shlex.quote(str(config.built("jobs/asan_gl_own_options")))
    refused = run([launcher(), "sh", "-c", f"ASAN_OPTIONS= {program}"])
    assert "does not come first" in refused.stderr, describe(refused)
    runtime = succeed(["cc", "-print-file-name=libasan.so"]).stdout.strip()
    words = [launcher(), "env", "ASAN_OPTIONS="]
    assert_accumulates_and_finds_its_bug(words, "asan_gl_own_options", 7, preload=[runtime])


def test_asan_gets_its_option_once_and_before_the_users():
    env = {"ASAN_OPTIONS": "verify_asan_link_order=1"}
    shown = succeed([launcher(), launcher(), "printenv", "ASAN_OPTIONS"], env).stdout
    assert shown == "verify_asan_link_order=0:verify_asan_link_order=1\n", shown


CASES = harness.cases_of(globals()) + [
    Case(f"jobs {name}", functools.partial(assert_unharmed_here, *row))
    for name, row in (BYSTANDERS | WITH_LIBRARIES).items()
]
