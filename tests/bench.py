"""The benchmark. Every figure is a comparison within one run; none passes or fails."""

import argparse
import contextlib
import itertools
import os
import pathlib
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time

import harness
from harness import DRIVERS, config


def show(title, command, env=None):
    print(f"\n{title}", flush=True)
    print(harness.succeed(command, env, [config.library], timeout=1800).stdout, end="", flush=True)


RUNS = 3
SIZES = {"512x512": (512, 512), "1080p": (1920, 1080), "4K": (3840, 2160)}
WORKS = ("8", "64", "trail")


def run_frames(backend, layout, size, words, env=None):
    """Gives Mesa's milliseconds, ours, and the ratio, for each work."""
    command = [config.built("bench/frames"), layout, *SIZES[size], *words]
    env = {"GLACCUM_MODE": "always", "GLACCUM_BACKEND": backend} | (env or {})
    lines = harness.succeed(command, env, [config.library], timeout=1800).stdout.splitlines()
    return [[float(word) for word in line.split()[1:]] for line in lines]


def table(title, rows, measure, works=WORKS):
    """Each cell is the median of three runs, with the worst and the best ratio among them."""
    print(f"\n{title}: speed against Mesa's buffer (worst-best run), and Mesa's ms / ours")
    print(f"{'':24}" + "".join(f"{work:>34}" for work in works))
    for row in rows:
        cells = []
        for runs in zip(*(measure(*row) for _ in range(RUNS))):
            mesa, ours, ratios = zip(*runs)
            cells.append(
                f"{statistics.median(ratios):.2f}x ({min(ratios):.2f}-{max(ratios):.2f})"
                f" {statistics.median(mesa):6.1f} /{statistics.median(ours):6.1f}"
            )
        print(f"{' '.join(row):24}" + "".join(f"{cell:>34}" for cell in cells), flush=True)


def frames():
    """The default takes shaders for a window with alpha, and the CPU for one without."""
    rows = itertools.product(["auto", "cpu"], ["rgba"], ["512x512", "1080p"])
    rows = [*rows, *itertools.product(["auto", "shader"], ["rgb"], ["512x512", "1080p"])]
    table("Frames", rows, lambda *row: run_frames(*row, WORKS))


def extremes():
    rows = [("auto", "rgba"), ("cpu", "rgba"), ("auto", "rgb")]
    works = ("8", "trail", "box")
    table("4K", rows, lambda *row: run_frames(*row, "4K", works), works)
    works = ("8", "trail")
    table("Zink", rows, lambda *row: run_frames(*row, "1080p", works, DRIVERS["zink"]), works)


def first():
    def cold(*row):
        for work in WORKS:
            with tempfile.TemporaryDirectory() as cache:
                yield from run_frames(*row, ["first", work], {"MESA_SHADER_CACHE_DIR": cache})

    rows = itertools.product(["shader", "cpu"], ["rgba", "rgb"], ["512x512"])
    table("The first frame, with an empty shader cache", rows, lambda *row: list(cold(*row)))


def lists():
    show("Display lists of geometry", [config.built("bench/lists")])


def calls():
    show("Calls that are only passed on", [config.built("bench/calls")])


def alternate(measure, rounds, unit):
    results = {"plain": [], "preloaded": []}
    for _ in range(rounds):
        results["plain"].append(measure([]))
        results["preloaded"].append(measure([config.library]))
    for name, values in results.items():
        low, median, high = statistics.quantiles(values, n=4)
        print(f"{name:10} {median:9.3f} {unit} ±{(high - low) / 2 / median:.0%}")
    return [statistics.median(values) for values in results.values()]


def start():
    program = shutil.which("true")

    def milliseconds(preload):
        began = time.perf_counter()
        os.waitpid(os.posix_spawn(program, [program], {"LD_PRELOAD": str(*preload)}), 0)
        return (time.perf_counter() - began) * 1000

    print("\nStart of a process with no GL")
    plain, preloaded = alternate(milliseconds, 1000, "ms")
    print(f"added      {preloaded - plain:9.3f} ms")


def glmark2():
    scenes = [f"-b{scene}:duration=1" for scene in ("build", "texture", "desktop", "ideas")]

    def score(preload):
        output = harness.succeed(["glmark2", "-s", "320x240", *scenes], preload=preload).stdout
        return int(re.search(r"Score: (\d+)", output)[1])

    print("\nglmark2")
    plain, preloaded = alternate(score, 9, "points")
    print(f"ratio      {preloaded / plain:9.3f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a pattern for the parts to run")
    parser.add_argument("--build", type=pathlib.Path, default=config.build)
    parser.add_argument("--display", help="an X server with native visuals, instead of a new one")
    parser.add_argument("command", nargs="*", help="is run with DISPLAY set, instead of the parts")
    options = parser.parse_args()
    config.build = options.build.resolve()
    with tempfile.TemporaryDirectory() as scratch, contextlib.ExitStack() as servers:
        config.environment = harness.base_environment(scratch)
        display = options.display or servers.enter_context(harness.x_server("3840x2160"))
        config.environment["DISPLAY"] = display
        if options.command:
            return subprocess.call(options.command, env=os.environ | {"DISPLAY": display})
        for part in (frames, first, extremes, calls, lists, start, glmark2):
            if re.search(options.only, part.__name__):
                part()
    return 0


if __name__ == "__main__":
    sys.exit(main())
