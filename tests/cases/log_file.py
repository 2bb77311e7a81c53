"""Where the log goes: a file that many share, and never a descriptor or a signal of the program's."""

import os
import re
import shlex
import shutil
import subprocess

import harness
from cases.launcher import assert_one_line, folder, launcher
from cases.loaders import client
from cases.strict import job
from harness import config, describe, run, succeed

WARNING = "glaccum: warning: call skipped: glAccum was called with no current context"


def test_many_processes_append_whole_lines_with_their_names():
    with folder() as place:
        (place / "log").write_text("kept\n")
        script = f"for i in $(seq 20); do {job('leave-folder' + ' accumulate' * 50)} & echo $!; done; wait"
        command = [launcher(), "--log=trace", "--log-file=log", "sh", "-c", script]
        result = succeed(command, cwd=place)
        first, *lines = (place / "log").read_text().splitlines()
    assert first == "kept" and not result.stderr, describe(result)
    for process in result.stdout.split():
        own = [line.partition(": ")[2] for line in lines if line.startswith(f"job[{process}]: ")]
        assert own[0].startswith("glaccum: info: version") and "summary: " in own[-1], own
        assert own[1:-1] == [WARNING, *[WARNING.replace("warning", "trace")] * 49], own
    assert len(lines) == 20 * 52


def test_the_variable_works_alone_and_no_descriptor_is_held():
    with folder() as place:
        command = [client("job"), "descriptors", "accumulate", "descriptors"]
        env = {"GLACCUM_LOG_FILE": place / "log", "GLACCUM_LOG": "bad"}
        result = succeed(command, env, [config.library])
        assert len(set(result.stdout.splitlines())) == 1 and not result.stderr, describe(result)
        assert re.fullmatch(
            rf"job\[\d+\]: .*GLACCUM_LOG.*\njob.*: {WARNING}\n", (place / "log").read_text()
        )
        shown = succeed(
            [launcher(), "printenv", "GLACCUM_LOG_FILE"], {"GLACCUM_LOG_FILE": "x"}, cwd=place
        )
        assert shown.stdout == f"{place}/x\n"


def test_a_file_that_cannot_be_written_is_refused_or_replaced_by_stderr():
    assert_one_line(
        run([launcher(), "--log-file=/no/such/log", "true"]), 2, "cannot write /no/such"
    )
    env = {"GLACCUM_LOG_FILE": "/no/such/log"}
    assert succeed([client("job"), "accumulate"], env, [config.library]).stderr == f"{WARNING}\n"


def test_the_launchers_own_lines_go_there_too():
    with folder() as place:
        options = [launcher(), f"--log-file={place}/log"]
        assert not succeed([*options, client("static")]).stderr
        assert_one_line(run([*options, "--strict", "true"]), 122, "no process accumulated")
        static, strict = (place / "log").read_text().splitlines()
    assert "statically linked" in static and "no process accumulated" in strict


def test_a_setuid_program_ignores_the_variable():
    as_root = [] if os.getuid() == 0 else ["sudo"]
    with folder() as place:
        place.chmod(0o777)
        shutil.copy(config.library, place / "libglaccum.so.0")
        flags = [
            "-D_GNU_SOURCE",
            place / "libglaccum.so.0",
            f"-Wl,-rpath,{place}",
            "-lOpenGL",
            "-lEGL",
        ]
        succeed(["cc", harness.ROOT / "tests/clients/job.c", *flags, "-o", place / "job"])
        command, env = [place / "job", "secure", "accumulate"], {"GLACCUM_LOG_FILE": place / "log"}
        assert succeed(command, env).stdout == "secure 0\n"
        (place / "log").unlink()
        succeed([*as_root, "sh", "-c", 'chown 1 "$0" && chmod u+s "$0"', place / "job"])
        result = succeed(command, env)
        assert (result.stdout, result.stderr) == ("secure 1\n", f"{WARNING}\n"), describe(result)
        assert not (place / "log").exists()


def test_nothing_is_written_where_stderr_was_closed():
    for option in ("--log=trace", "--strict"):
        with folder() as place:
            run(
                ["sh", "-c", f"{shlex.quote(str(launcher()))} {option} {job('image')} 2>&-"],
                cwd=place,
            )
            assert (place / "image").read_text() == "pixels in 2\n"
    command = ["sh", "-c", '"$@" 2>&-', "sh", launcher(), "--log=trace", client("libgl")]
    assert "error 0" in succeed(command, timeout=60).stdout, "its X connection is descriptor 2"
    command[-1:] = [client("job"), "errno"]
    assert succeed(command).stdout == "errno 0\n", "C says that errno starts as 0"


def into_a_pipe_with_no_reader(*words):
    reading, writing = os.pipe()
    os.close(reading)
    with harness.start([launcher(), *words], stdout=subprocess.PIPE, stderr=writing) as process:
        os.close(writing)
        return process.communicate(timeout=60)[0].decode(), process.returncode


def test_a_pipe_with_no_reader_raises_no_signal():
    for steps, expected in [
        ("accumulate signals", "pending 0, blocked 0"),
        ("block accumulate signals", "pending 0, blocked 1"),
        ("block raise accumulate signals", "pending 1, blocked 1"),
    ]:
        found = into_a_pipe_with_no_reader(client("job"), *steps.split())
        assert found == (f"SIGPIPE {expected}\n", 0), (steps, found)
    assert into_a_pipe_with_no_reader(client("static")) == ("", 0)
    assert into_a_pipe_with_no_reader("--strict", "true") == ("", 122)


def test_a_limit_on_file_size_raises_no_signal():
    with folder() as place:
        env = {"GLACCUM_LOG_FILE": place / "log"}
        succeed([launcher(), "sh", "-c", f"ulimit -f 0; {job('accumulate')}"], env)


def test_without_these_options_no_file_or_socket_more_is_opened():
    def opened(*env):
        trace = ["strace", "-qq", "-e", "trace=open,openat,creat,socket", *env]
        lines = succeed([*trace, client("job"), "accumulate"]).stderr.splitlines()
        return [line.partition(" = ")[0] for line in lines if not line.startswith("glaccum:")]

    plain, ours = opened(), opened("-E", f"LD_PRELOAD={config.library}")
    (more,) = set(ours) - set(plain)
    assert str(config.library) in more and len(ours) == len(plain) + 1, ours


CASES = harness.cases_of(globals())
