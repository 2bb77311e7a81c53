"""`glaccum --strict`: a job that did not accumulate, or had a call refused, fails."""

import concurrent.futures
import os
import pathlib
import pty
import select
import shlex
import signal
import subprocess
import sys

import harness
from cases.launcher import assert_one_line, folder, launcher
from cases.loaders import client
from harness import config, describe, run, succeed
from matrix import NO_SRGB

FAILED = 122
GOOD = "enter accumulate"


def job(steps):
    return f"{shlex.quote(str(client('job')))} {steps}"


def strictly(script, *options, **arguments):
    return run([launcher(), "--strict", *options, "sh", "-c", script], **arguments)


def assert_passes(result):
    assert result.returncode == 0 and not result.stderr, describe(result)


def test_a_job_passes_if_any_of_its_processes_accumulates():
    assert_passes(run([launcher(), "--strict", client("job"), *GOOD.split()]))
    assert_passes(strictly(f"true; {job('enter')}; ({job(GOOD)}) & wait"))


def test_the_programs_own_failure_is_passed_on_as_it_is():
    for script, status in [
        ("exit 7", 7),
        (f"{job('enter bad-operation')}; exit 1", 1),
        (f"{job(GOOD)}; kill -TERM $$", -signal.SIGTERM),
        ("kill -KILL $$", -signal.SIGKILL),
    ]:
        result = strictly(script)
        assert result.returncode == status and not result.stderr, describe(result)
    assert_one_line(run([launcher(), "--strict", "no-such-program"]), 127, "not found")
    ignoring = ["env", "--ignore-signal=CHLD", launcher(), "--strict", "sh", "-c", "exit 7"]
    assert run(ignoring).returncode == 7


def test_a_job_that_never_accumulates_fails_with_its_cause_and_cure():
    assert_one_line(strictly("true"), FAILED, "or even used GL through glaccum; start the launcher")
    assert_one_line(strictly(f"env -u LD_PRELOAD {job(GOOD)}"), FAILED, "clears LD_PRELOAD")
    assert_one_line(strictly(job("enter clear")), FAILED, "though one used GL; turn the")
    assert_one_line(strictly(job(GOOD), "--mode=off"), FAILED, "pass --mode=auto")
    assert_one_line(strictly("true", "--log=off"), FAILED, "no process accumulated")


def test_a_call_that_is_refused_ignored_or_skipped_fails_the_job():
    for steps, words in [
        ("enter bad-operation", "refused with GL_INVALID_ENUM: glAccum was given an unknown"),
        ("enter no-read-buffer", "ignored: the read buffer is GL_NONE"),
        ("accumulate", "no current context; make a context current"),
    ]:
        assert_one_line(strictly(f"{job(GOOD)}; {job(steps)}; true", "--log=off"), FAILED, words)


def test_each_cure_is_for_a_refusal_that_exists():
    texts = (harness.ROOT / "shim/driver/refusals.c").read_text()
    source = (harness.ROOT / "cli/launcher/job_report.c").read_text()
    keys = [line.split('"')[1] for line in source.splitlines() if line.lstrip().startswith('{"')]
    assert len(keys) > 5 and not [key for key in keys if key not in texts]


def test_a_drivers_own_buffer_counts():
    command = [config.built("suites/symptoms"), "glx", "compat", "window", "with_native_buffer"]
    env = config.glx_vendor("other") | NO_SRGB
    result = run([launcher(), "--strict", "--log=info", *command], env)
    harness.require("# not offered" not in result.stdout, "a buffer of the driver's")
    assert result.returncode == 0 and "0 operations emulated" in result.stderr, describe(result)


def test_it_holds_whatever_the_program_does_to_itself_and_leaves_no_file():
    with folder() as place:
        env = {name: place for name in ("HOME", "TMPDIR", "XDG_RUNTIME_DIR")}
        before = "close-all leave-folder enter close-all"
        assert_passes(strictly(job(f"{before} accumulate _exit"), env=env, cwd=place))
        result = strictly(job(f"{before} accumulate bad-operation _exit"), env=env, cwd=place)
        assert_one_line(result, FAILED, "GL_INVALID_ENUM")
        assert not list(place.iterdir())
    plain, strict = (
        run([launcher(), *option, client("job"), *GOOD.split(), "descriptors", "signals"]).stdout
        for option in ([], ["--strict"])
    )
    assert strict == plain and "descriptors" in plain


def test_jobs_side_by_side_do_not_mix_and_an_outer_one_hears_an_inner():
    scripts = {job(GOOD): 0, job("enter"): FAILED, job("enter bad-operation"): FAILED}
    with concurrent.futures.ThreadPoolExecutor(9) as pool:
        results = pool.map(strictly, [f"sleep 0.3; {each}; sleep 0.3" for each in [*scripts] * 3])
    assert [result.returncode for result in results] == [*scripts.values()] * 3
    assert_passes(strictly(f"{shlex.quote(str(launcher()))} --strict {job(GOOD)}"))


def test_a_job_of_many_processes_loses_no_report():
    """Far more than a socket's queue holds."""
    many = f"for i in $(seq 600); do {job('clear')} & done; wait; {job('enter bad-operation')}"
    assert_one_line(strictly(many), FAILED, "GL_INVALID_ENUM")


def state_of(process_id):
    try:
        return pathlib.Path(f"/proc/{process_id}/stat").read_text().rpartition(")")[2].split()[0]
    except (FileNotFoundError, ProcessLookupError):
        return "Z"


WAITER = """
import os, signal, sys
signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals() - {signal.SIGTSTP})
print(os.getpid(), flush=True)
while (number := signal.sigwait(signal.valid_signals() - {signal.SIGTSTP})) != signal.SIGTERM:
    print(signal.Signals(number).name, flush=True)
sys.exit(9)
"""


def waiting():
    command = [launcher(), "--strict", sys.executable, "-c", WAITER]
    return harness.start(command, stdout=subprocess.PIPE, text=True)


def test_signals_sent_to_the_launcher_reach_the_program():
    with waiting() as strict:
        assert int(strict.stdout.readline()) != strict.pid
        for number in (signal.SIGINT, signal.SIGHUP, signal.SIGUSR1, signal.SIGWINCH):
            strict.send_signal(number)
            assert strict.stdout.readline() == f"{number.name}\n"
        strict.terminate()
        assert strict.wait(60) == 9
    with waiting() as strict:
        program = int(strict.stdout.readline())
        strict.kill()
        harness.wait_until(lambda: state_of(program) == "Z", "the program's end")


def test_with_no_terminal_the_program_can_be_stopped_and_continued_alone():
    with waiting() as strict:
        program = int(strict.stdout.readline())
        os.kill(program, signal.SIGSTOP)
        harness.wait_until(lambda: state_of(program) == "T", "the program's stop")
        os.kill(program, signal.SIGCONT)
        assert strict.stdout.readline() == "SIGCONT\n"
        strict.terminate()
        assert strict.wait(60) == 9


def test_without_the_option_the_launcher_becomes_the_program():
    with harness.start([launcher(), "sh", "-c", "echo $$"], stdout=subprocess.PIPE) as plain:
        assert int(plain.stdout.read()) == plain.pid


def test_stdin_and_the_terminal_are_the_programs():
    piped = f"echo fed | {shlex.quote(str(launcher()))} --strict sh -c 'cat; \"$@\"' sh {job(GOOD)}"
    assert succeed(["sh", "-c", piped]).stdout == "fed\n"

    ours, theirs = pty.openpty()
    shown = ""

    def answer(keys, words):
        """Types the keys into an interactive shell, and waits for the words."""
        nonlocal shown
        shown = ""
        os.write(ours, keys.encode())
        while words not in shown:
            assert select.select([ours], [], [], 60)[0], f"no {words!r} in {shown!r}"
            shown += os.read(ours, 4096).decode()

    shell = ["sh", "-c", f"exec bash --norc -i <>{os.ttyname(theirs)} >&0 2>&0"]
    env = {"WAITER": f"print('read', input().upper())\n{WAITER}\n", "PS1": "ready>", "TERM": "dumb"}
    with harness.start(shell, env):
        answer("", "ready>")
        words = shlex.join(map(str, [launcher(), "--strict", sys.executable]))
        answer(f'{words} -c "${{WAITER/flush=True/\\"up\\", flush=True}}"\ntyped\n', " up")
        assert "read TYPED" in shown, shown
        answer("\x03", "SIGINT")
        answer("\x1a", "Stopped")
        assert "SIGINT" not in shown, "Ctrl-C came twice"
        answer("fg\n", "SIGCONT")
        answer("\x1a", "Stopped")
        answer("fg; echo status $?\n", "SIGCONT")
        os.kill(os.tcgetpgrp(ours), signal.SIGTERM)
        answer("", "status 9")
        # The shell sees the launcher stop just when the program does.
        strict_shell = shlex.join([str(launcher()), "--strict", "sh", "-c"])
        answer(f"{strict_shell} 'kill -STOP $$; exit 7'\n", "Stopped")
        answer("fg; echo status $?\n", "status 7")
        script = 'trap "" TSTP; echo $((6 * 7)) up; read line; exit $line'
        answer(f"{strict_shell} '{script}'; echo status $?\n", "42 up")
        answer("\x1a8\n", "status 8")
    os.close(ours)
    os.close(theirs)


CASES = harness.cases_of(globals())
