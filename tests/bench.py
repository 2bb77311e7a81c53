"""The benchmark. Every figure is a comparison within one run; none passes or fails."""

import argparse
import collections
import contextlib
import functools
import itertools
import json
import os
import pathlib
import re
import shutil
import statistics
import subprocess
import tempfile
import time

import harness
import speed_chart
from harness import DRIVERS, config

RUNS = 3
SIZES = {"512x512": (512, 512), "1080p": (1920, 1080), "4K": (3840, 2160)}
WORKS = {"512x512": ("8", "64", "trail"), "1080p": ("8", "trail"), "4K": ("8", "trail", "box")}
# The default takes shaders for a window with alpha, and the CPU for one without.
SETUPS = {
    "Default, window with alpha": ("auto", "rgba", "llvmpipe"),
    "Default, no alpha": ("auto", "rgb", "llvmpipe"),
    "--backend=cpu, with alpha": ("cpu", "rgba", "llvmpipe"),
    "--backend=shader, no alpha": ("shader", "rgb", "llvmpipe"),
}
ON_ZINK = {"Default": ("auto", "rgba", "zink"), "--backend=cpu": ("cpu", "rgba", "zink")}
HEADINGS = {"frames": "Later frames", "first": "First frame, empty shader cache"}


def output_of(program, *arguments, env=None):
    command = [config.built(f"bench/{program}"), *arguments]
    return harness.succeed(command, env, [config.library], timeout=1800).stdout


@functools.cache
def release():
    return re.search(r"Mesa \d+\.\d+", output_of("frames", "rgba", 16, 16))[0]


def server_has_mesas_buffer():
    result = harness.run([config.built("bench/frames"), "rgba", 16, 16, "first"])
    return "# not offered" not in result.stdout


def run_frames(setup, size, words, env=None):
    """Gives Mesa's milliseconds, ours, and the ratio, for each work."""
    backend, layout, driver = setup
    env = {"GLACCUM_MODE": "always", "GLACCUM_BACKEND": backend} | DRIVERS[driver] | (env or {})
    lines = output_of("frames", layout, *SIZES[size], *words, env=env).splitlines()[1:]
    return {f"{size} {work}": [*map(float, rest)] for work, *rest in map(str.split, lines)}


def warm(*sizes):
    def measure(setup):
        return {k: v for size in sizes for k, v in run_frames(setup, size, WORKS[size]).items()}

    return measure


def cold(setup):
    works = {}
    for work in WORKS["512x512"]:
        with tempfile.TemporaryDirectory() as cache:
            works |= run_frames(setup, "512x512", ["first", work], {"MESA_SHADER_CACHE_DIR": cache})
    return works


def compare(title, setups, measure):
    """Prints the spread of the runs, and gives their medians by set-up and work."""
    print(f"\n{title}, on {release()}: our speed (worst-best run), and Mesa's ms / ours")
    medians = {name: {} for name in setups}
    for name, setup in setups.items():
        runs = [measure(setup) for _ in range(RUNS)]
        for work in runs[0]:
            figures = list(zip(*(run[work] for run in runs)))
            mesa, ours, ratio = medians[name][work] = [*map(statistics.median, figures)]
            spread = f"({min(figures[2]):.2f}-{max(figures[2]):.2f})"
            print(f"{name:29}{work:14}{ratio:5.2f}x {spread} {mesa:7.1f} /{ours:7.1f}", flush=True)
    return medians


def frames():
    return compare(HEADINGS["frames"], SETUPS, warm("512x512", "1080p"))


def first():
    return compare(HEADINGS["first"], SETUPS, cold)


def extremes():
    compare("4K", dict(list(SETUPS.items())[:3]), warm("4K"))
    compare("Zink", ON_ZINK, warm("1080p"))


def overflow():
    """A process has one setting, so processes with each take turns."""
    print(f"\nTime under --overflow=clamp as a multiple of keep's, on {release()} (worst-best run)")
    for (name, setup), size in itertools.product(list(SETUPS.items())[:2], ("1080p", "4K")):
        measure = functools.partial(run_frames, setup, size, ["8", "trail", "glow"])
        runs = [[measure({"GLACCUM_OVERFLOW": v}) for v in ("keep", "clamp")] for _ in range(RUNS)]
        for work in runs[0][0]:
            best, *_, worst = ratios = sorted(
                clamp[work][1] / keep[work][1] for keep, clamp in runs
            )
            ratio = statistics.median(ratios)
            print(f"{name:29}{work:14}{ratio:5.2f}x ({worst:.2f}-{best:.2f})", flush=True)


def lists():
    print(f"\nDisplay lists of geometry\n{output_of('lists')}", end="", flush=True)


def calls():
    """Gives the driver's nanoseconds, and what we add asleep and awake, for each call."""
    runs = [[line.split() for line in output_of("calls").splitlines()] for _ in range(RUNS)]
    return {
        lines[0][0]: [statistics.median(float(line[i]) for line in lines) for i in (1, 2, 3)]
        for lines in zip(*runs)
    }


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
    return [plain, preloaded - plain]


def glmark2():
    scenes = [f"-b{scene}:duration=1" for scene in ("build", "texture", "desktop", "ideas")]

    def score(preload):
        output = harness.succeed(["glmark2", "-s", "320x240", *scenes], preload=preload).stdout
        return int(re.search(r"Score: (\d+)", output)[1])

    print("\nglmark2")
    plain, preloaded = alternate(score, 9, "points")
    print(f"ratio      {preloaded / plain:9.3f}")


def markdown(*rows):
    rule = "|---|" + "--:|" * (len(rows[0]) - 1)
    head, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([head, rule, *body]) + "\n"


def table_of_times(frames, first):
    columns = {
        "8 samples": (frames, "1080p 8"),
        "trail": (frames, "1080p trail"),
        "first frame": (first, "512x512 8"),
    }
    cells = {
        f"{mesa}, {title}": [part[mesa][name][work] for name in SETUPS]
        for mesa in frames
        for title, (part, work) in columns.items()
        if mesa in part
    }
    rows = [
        [name, *(f"{ours:.0f} ({mesa:.0f})" for mesa, ours, _ in row)]
        for name, row in zip(SETUPS, zip(*cells.values()))
    ]
    return markdown(["Milliseconds", *cells], *rows)


def table_of_calls(calls, start):
    rows = [
        [f"`{name}`", *(f"{time:.1f} ns" for time in times)]
        for record in calls.values()
        for name, times in record.items()
    ]
    rows += [["Starting `true`", *(f"{ms:.2f} ms" for ms in each), ""] for each in start.values()]
    return markdown(["Call", "Without glaccum", "Added asleep", "Added awake"], *rows)


def report(folder):
    """Draws the chart and gives the tables, from the latest record of each part on each Mesa."""
    records = collections.defaultdict(dict)
    for path in sorted(folder.glob("*.json")):
        part, _, mesa = path.stem.partition(" on ")
        records[part][mesa] = json.loads(path.read_text())
    sections = {
        heading: {
            name: {
                mesa: [ratio for *_, ratio in record[name].values()]
                for mesa, record in records[part].items()
            }
            for name in SETUPS
        }
        for part, heading in HEADINGS.items()
        if records[part]
    }
    if sections:
        releases = sorted(records["frames"] | records["first"])
        (folder / "speed.svg").write_text(speed_chart.draw(sections, releases))
        print(f"\nThe chart is {folder}/speed.svg")
    tables = [table_of_times(records["frames"], records["first"])] if records["frames"] else []
    if records["calls"]:
        tables.append(table_of_calls(records["calls"], records["start"]))
    return tables


def rewrite(page, tables):
    """A table takes the place of the one whose first cell is the same."""
    text = page.read_text()
    for table in tables:
        first_cell = re.escape(table[: table.index("|", 1)])
        text, count = re.subn(rf"^{first_cell}.*\n(\|.*\n)+", table, text, flags=re.M)
        assert count == 1, f"{page} has no place for this table:\n{table}"
    page.write_text(text)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="^$", help="a pattern for the parts to run")
    parser.add_argument("--build", type=pathlib.Path, default=config.build)
    parser.add_argument("--records", type=pathlib.Path, required=True, help="the figures' folder")
    parser.add_argument("--page", type=pathlib.Path, help="a page whose tables are to be rewritten")
    parser.add_argument("--display", help="an X server with native visuals, instead of a new one")
    parser.add_argument("command", nargs="*", help="is run first, with DISPLAY set")
    options = parser.parse_args()
    config.build = options.build.resolve()
    with tempfile.TemporaryDirectory() as scratch, contextlib.ExitStack() as servers:
        config.environment = harness.base_environment(scratch)
        display = options.display or servers.enter_context(harness.x_server("3840x2160"))
        config.environment["DISPLAY"] = display
        options.records.mkdir(parents=True, exist_ok=True)
        if options.command:
            subprocess.run(options.command, env=os.environ | {"DISPLAY": display}, check=True)
        for part in (frames, first, extremes, overflow, calls, lists, start, glmark2):
            if not re.search(options.only, part.__name__):
                continue
            if part in (frames, first, extremes, overflow) and not server_has_mesas_buffer():
                print(f"{part.__name__}: needs an X server with Mesa's buffer, such as Debian 12's")
            elif figures := part():
                record = options.records / f"{part.__name__} on {release()}.json"
                record.write_text(json.dumps(figures))
    if not options.display:  # or else the run that gave the display reports
        tables = report(options.records)
        print("", *tables, sep="\n")
        if options.page:
            rewrite(options.page, tables)


if __name__ == "__main__":
    main()
