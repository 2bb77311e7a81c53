"""The benchmark. Every figure is a comparison within one run; none passes or fails."""

import os
import re
import shutil
import statistics
import sys
import tempfile
import time

import harness
from harness import DRIVERS, config


def show(title, command, env=None):
    print(f"\n{title}", flush=True)
    print(harness.succeed(command, env, [config.library], timeout=1800).stdout, end="", flush=True)


def frames():
    for driver in ("llvmpipe", "zink"):
        show(f"{driver}, RGBA window", [config.built("bench/frames"), "rgba"], DRIVERS[driver])
    show("llvmpipe, window without alpha", [config.built("bench/frames"), "rgb", 2])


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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        config.environment = harness.base_environment(scratch)
        with harness.x_server("3840x2160") as display:
            config.environment["DISPLAY"] = display
            for part in (frames, calls, start, glmark2):
                if re.search(sys.argv[1] if sys.argv[1:] else "", part.__name__):
                    part()
