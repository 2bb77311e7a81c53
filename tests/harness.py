"""What the test cases share: the environment, display servers, and ways to run a program."""

import contextlib
import dataclasses
import functools
import os
import pathlib
import re
import signal
import subprocess
import tempfile
import threading
import time

import inventory

ROOT = pathlib.Path(__file__).resolve().parent.parent

DRIVERS = {
    "llvmpipe": {"GALLIUM_DRIVER": "llvmpipe"},
    "softpipe": {"GALLIUM_DRIVER": "softpipe"},
    "zink": {"GALLIUM_DRIVER": "zink", "MESA_LOADER_DRIVER_OVERRIDE": "zink"},
}


@dataclasses.dataclass
class Config:
    """Set once by the runner, before any case runs."""

    build: pathlib.Path = ROOT / "build"
    runtime: str = ""  # a sanitizer's, which must be the first preload
    driver: str = None  # takes llvmpipe's place in the cmocka suites
    callers_driver: bool = False  # the same, for whatever driver the caller has; see caller.py
    combinations: str = "most"  # of context, target and back end; see run.py
    mock_visuals: bool = True
    empty_caches: bool = False  # each program starts with a shader cache of its own
    environment: dict = dataclasses.field(default_factory=dict)
    servers: contextlib.ExitStack = dataclasses.field(default_factory=contextlib.ExitStack)

    @property
    def library(self):
        return self.build / "libglaccum.so"

    def built(self, name):
        return self.build / "tests" / name

    def glx_vendor(self, name):
        return {"__GLX_VENDOR_LIBRARY_NAME": name, "LD_LIBRARY_PATH": str(self.built("mocks"))}

    def no_accum_driver(self):
        return self.glx_vendor("noaccum") if self.mock_visuals else {}


config = Config()
begun = set()  # the tests that this process has run, as inventory.py names them


@dataclasses.dataclass
class Case:
    """
    `run` raises to fail, or returns a (name, outcome) for each test that it held. An outcome is
    None, the text of an error, a NotOffered or a KnownFailure.
    """

    name: str
    run: object
    tags: frozenset = frozenset()
    family: str = ""  # shared by the cases that run the same tests on other drivers
    module: str = ""  # of tests/cases; the runner fills it in


class NotOffered(Exception):
    """The driver lacks what a test needs. `make check-drivers` fails if every driver does."""


@dataclasses.dataclass
class KnownFailure:
    proof: str  # the test that has just shown the driver's fault without the library


def require(offered, what):
    """For a format, visual or extension that the driver was asked for. Not for a missing tool."""
    if not offered:
        raise NotOffered(what)


def once(function):
    """Like functools.cache, but two threads never both make the call."""
    lock = threading.Lock()
    cached = functools.cache(function)

    def locked(*arguments):
        with lock:
            return cached(*arguments)

    return locked


def base_environment(scratch):
    """Nothing of the caller's GL or display set-up may reach the tests."""
    kept = {k: v for k, v in os.environ.items() if k in ("PATH", "FUZZ_ROUNDS", "FUZZ_SEED")}
    return kept | {
        "HOME": scratch,
        "XDG_RUNTIME_DIR": scratch,
        "LC_ALL": "C.UTF-8",
        "LIBGL_ALWAYS_SOFTWARE": "1",
        "GALLIUM_DRIVER": "llvmpipe",
        "__GLX_VENDOR_LIBRARY_NAME": "mesa",
        "MESA_SHADER_CACHE_DIR": str(config.build / "shader-cache"),
        "CMOCKA_MESSAGE_OUTPUT": "TAP",
        "ASAN_OPTIONS": "detect_leaks=0",
        "UBSAN_OPTIONS": "print_stacktrace=1",
        "TSAN_OPTIONS": "ignore_noninstrumented_modules=1",
    }


def stop(process):
    """Ends a process that `start` began, with its children."""
    for request in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, request)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(5)
            return


@contextlib.contextmanager
def start(command, env=None, preload=(), **options):
    environment = config.environment | {k: str(v) for k, v in (env or {}).items()}
    if preload:
        environment["LD_PRELOAD"] = " ".join(str(p) for p in (config.runtime, *preload) if p)
    process = subprocess.Popen(
        [str(word) for word in command],
        env={k: v for k, v in environment.items() if v != "<unset>"},
        stdin=subprocess.DEVNULL,
        start_new_session=True,
        **options,
    )
    try:
        yield process
    finally:
        stop(process)


def run(command, env=None, preload=(), timeout=300, cwd=None):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "errors": "replace"}
    with contextlib.ExitStack() as stack:
        if config.empty_caches:
            cache = stack.enter_context(tempfile.TemporaryDirectory())
            env = {"MESA_SHADER_CACHE_DIR": cache} | (env or {})
        process = stack.enter_context(start(command, env, preload, cwd=cwd, **pipes))
        stdout, stderr = process.communicate(timeout=timeout)
    begun.update(inventory.begun_by(command, stdout))
    return subprocess.CompletedProcess(command, process.returncode, stdout, stderr)


def succeed(command, env=None, preload=(), **options):
    result = run(command, env, preload, **options)
    assert result.returncode == 0, describe(result)
    return result


def describe(result):
    return f"exit status {result.returncode}\n{result.stdout[-3000:]}{result.stderr[-3000:]}"


def our_lines(result):
    return [line for line in result.stderr.splitlines() if line.startswith("glaccum:")]


def wait_until(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


@contextlib.contextmanager
def x_server(size="1024x768", options=(), env=None):
    """Yields the name of a display of our own."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with start([*command, "-noreset", *options], env, **pipes) as server:
        number = server.stdout.readline().strip()
        assert number, "Xvfb did not start"
        yield f":{number}"


@contextlib.contextmanager
def wayland_server():
    """Yields the environment for clients of a compositor of our own."""
    with tempfile.TemporaryDirectory() as folder:
        env = {"XDG_RUNTIME_DIR": folder, "DISPLAY": "<unset>"}
        command = ["weston", "--backend=headless-backend.so", "--socket=test", "--idle-time=0"]
        command.append(f"--modules={config.built('mocks/libweston_seat.so')}")
        with start(command, env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
            wait_until(pathlib.Path(folder, "test").exists, "weston")
            yield env | {"WAYLAND_DISPLAY": "test"}


def read_tap(result, messages):
    """`messages` are patterns, one for each line that the library is to print."""
    outcomes = []
    lacks = iter(re.findall(r"^# not offered: (.*)", result.stdout, re.M))
    # Each release of cmocka reports a skipped test in another way.
    for line in re.findall(r"^(?:not )?ok \d+ .*", result.stdout, re.M):
        name = re.search(r"ok \d+ (?:-|# SKIP) (\S+)", line)[1]
        if "# SKIP" in line:
            outcomes.append((name, NotOffered(next(lacks))))
        else:
            outcomes.append((name, describe(result) if line.startswith("not") else None))
    tests = re.findall(r"^# running (\S+)", result.stdout, re.M)
    if tests[len(outcomes) :]:
        return [*outcomes, (tests[-1], f"the process ended in this test, with {describe(result)}")]
    if result.returncode != sum(isinstance(outcome, str) for _, outcome in outcomes):
        return [*outcomes, (None, describe(result))]
    assert outcomes, "no test ran: " + describe(result)
    if result.returncode or all(isinstance(outcome, NotOffered) for _, outcome in outcomes):
        return outcomes  # tests that stopped early leave another log
    lines = our_lines(result)
    assert len(lines) == len(messages), f"expected {messages}: {describe(result)}"
    for pattern, line in zip(messages, lines):
        assert re.search(pattern, line), f"expected {pattern!r}, got {line!r}"
    return outcomes


def cases_of(namespace, tags=()):
    """A case for each test_* function of a module."""
    prefix = namespace["__name__"].rpartition(".")[2]
    return [
        Case(f"{prefix}.{name[5:]}", function, frozenset(tags) | getattr(function, "tags", set()))
        for name, function in namespace.items()
        if name.startswith("test_")
    ]


def tagged(*tags):
    def decorate(function):
        function.tags = set(tags)
        return function

    return decorate
