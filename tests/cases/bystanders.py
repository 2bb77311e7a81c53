"""Programs that do not use the buffer, or not yet, and must notice nothing."""

import difflib
import functools
import re
import tempfile

import harness
from cases import loaders
from cases.loaders import client
from harness import Case, config, succeed, tagged

LOG_LEVELS = ("off", "warn", "info", "trace")
CONTEXTS = [(winsys, api) for winsys in ("glx", "egl") for api in ("compat", "core", "gles")]

# Only addresses and the ids of X resources differ from one run to the next.
ADDRESS = re.compile(r"\b0x[0-9a-f]{6,}\b")
X_ARGUMENT = re.compile(r"\b(drawable|draw|read|font|pbuf|pixmap|win|window) = \d{7,}")
X_RESULT = re.compile(r"^(glXCreate.*\)) = \d{7,}$", re.M)


def driver_calls(command, winsys, env, preload):
    """With their arguments and results, as apitrace sees them from below us."""
    with tempfile.TemporaryDirectory() as folder:
        trace = f"{folder}/calls.trace"
        env = config.no_accum_driver() | env | {"TRACE_FILE": trace}
        output = succeed(command, env, [*preload, loaders.tracer(winsys)]).stdout
        dump = succeed(["apitrace", "dump", "-v", "--color=never", "--call-nos=no", trace]).stdout
    dump = X_RESULT.sub(r"\1 = ID", X_ARGUMENT.sub(r"\1 = ID", ADDRESS.sub("ID", dump)))
    return [line for line in dump.splitlines() if re.match(r"e?gl\w+\(", line)], output


def assert_same(plain, ours, what):
    changes = difflib.unified_diff(plain[0], ours[0], "without us", what, lineterm="", n=1)
    assert plain == ours, "\n".join([*list(changes)[:40], plain[1][:500], ours[1][:500]])


@functools.cache
def plain_calls(winsys, api, *more):
    return driver_calls([client("bystander"), winsys, api, *more], winsys, {}, [])


def assert_driver_gets_the_same_calls(winsys, api):
    run = functools.partial(driver_calls, [client("bystander"), winsys, api], winsys)
    for level in LOG_LEVELS:
        assert_same(plain_calls(winsys, api), run({"GLACCUM_LOG": level}, [config.library]), level)


@tagged("plain-build")
def test_the_comparison_covers_every_hook():
    def names(calls):
        return {call.partition("(")[0] for call in calls}

    seen = set().union(*(names(plain_calls(*context)[0]) for context in CONTEXTS))
    # apitrace does not record Xlib.
    seen |= set(re.findall(r"^X\w+", succeed(["nm", "-uj", client("bystander")]).stdout, re.M))
    assert loaders.hook_names() - seen == {"glAccum", "glClearAccum"}, loaders.hook_names() - seen

    command = [client("bystander"), "egl", "compat", "accumulate"]
    assert "glAccum" in names(plain_calls(*command[1:])[0])
    assert "glAccum" not in names(driver_calls(command, "egl", {}, [config.library])[0])


@tagged("plain-build")
def test_the_log_level_changes_no_call_of_a_program_that_accumulates():
    command = [client("sleeper"), "unused-clears"]
    for backend in ("shader", "cpu"):
        quiet, *others = [
            driver_calls(
                command, "egl", {"GLACCUM_LOG": level, "GLACCUM_BACKEND": backend}, [config.library]
            )
            for level in LOG_LEVELS
        ]
        for level, calls in zip(LOG_LEVELS[1:], others):
            assert_same(quiet, calls, level)


def test_a_layer_that_makes_a_context_current_in_its_constructor():
    for level in LOG_LEVELS:
        result = succeed([client("on_early_layer")], {"GLACCUM_LOG": level}, [config.library])
        assert result.stdout == "current 1\n", harness.describe(result)


def test_an_engine_that_keeps_functions_in_variables_of_their_names():
    loaders.assert_needs_us([client("on_engine")])
    succeed([client("on_engine")], {"GLACCUM_MODE": "off"}, [config.library])


def assert_variables_are_left_alone(suffix, library, run):
    opened = [client(f"variables_opened{suffix}"), client(f"variables{suffix}.so")]
    for command in ([client(f"variables_linked{suffix}")], [*opened, "local"], [*opened, "global"]):
        plain = run(command, {}, None).stdout
        assert set(plain.split()) >= loaders.hook_names() and "lost" not in plain
        for mode in ("auto", "off"):
            result = run(command, {"GLACCUM_MODE": mode}, library)
            assert result.stdout == plain and not result.stderr, harness.describe(result)


@tagged("plain-build")
def test_a_library_keeps_its_variables_under_any_name_of_ours():
    assert_variables_are_left_alone("", config.library, loaders.run_64)
    assert_variables_are_left_alone("_32", config.build / "lib32/libglaccum.so", loaders.run_32)


def assert_averages_after(scene):
    """All but the grey must be as without us: each driver has its own order of names."""
    usual = re.escape(succeed([client("sleeper"), scene]).stdout.rpartition("grey")[0])
    for state in ([], ["awake"]):
        result = succeed([client("sleeper"), scene, *state], preload=[config.library])
        expected = usual + r"grey 12[78] error 0\n"
        assert re.fullmatch(expected, result.stdout), harness.describe(result)
        assert not harness.our_lines(result), harness.describe(result)


CASES = [
    *harness.cases_of(globals()),
    *(
        Case(
            f"bystanders.same_calls {winsys} {api}",
            functools.partial(assert_driver_gets_the_same_calls, winsys, api),
            frozenset({"plain-build"}),
        )
        for winsys, api in CONTEXTS
    ),
    *(
        Case(f"bystanders.average {scene}", functools.partial(assert_averages_after, scene))
        for scene in "longjmp exception outer outer-vertices outer-executed first-list".split()
    ),
]
