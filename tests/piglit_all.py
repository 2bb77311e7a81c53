"""Compares piglit's whole quick_gl profile without and with the library, as far as time allows."""

import argparse
import collections
import concurrent.futures
import hashlib
import os
import pathlib
import queue
import re
import sys
import tempfile
import time

import harness
import piglit_tests
from harness import config

KINDS = ["same", "flaky", "different", "skipped", "too slow", "not installed", "not reached"]
SECONDS_PER_TEST = 60
SECONDS_BETWEEN_REPORTS = 20


def spread(tests):
    """
    Takes a test of each group in turn, such as an extension's, so that a run cut short is
    spread over the groups, and leaves the largest incomplete. The order is the same on every run.
    """
    taken = collections.Counter()

    def turn(test):
        group = tuple(test.name.split("@")[:-1][:2])
        taken[group] += 1
        return taken[group]

    return sorted(sorted(tests, key=lambda t: hashlib.sha256(t.name.encode()).digest()), key=turn)


def comparisons(tests, deadline):
    """Yields each test and its comparison as it ends. Those begun in time are finished."""
    cores = len(os.sched_getaffinity(0))
    displays = queue.SimpleQueue()
    for _ in range(cores):  # one each, since windows must not overlap
        displays.put(config.servers.enter_context(harness.x_server()))

    def compare(test):
        if not test.is_installed:
            return test, piglit_tests.Comparison("not installed", "")
        if time.monotonic() > deadline:
            return test, piglit_tests.Comparison("not reached", "")
        display = displays.get()
        try:
            return test, piglit_tests.compare(test, display, seconds=SECONDS_PER_TEST)
        finally:
            displays.put(display)

    pool = concurrent.futures.ThreadPoolExecutor(cores)
    try:
        for future in concurrent.futures.as_completed([pool.submit(compare, t) for t in tests]):
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def totals(counts):
    return ", ".join(f"{counts[kind]} {kind}" for kind in KINDS if counts[kind])


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, default=config.build)
    parser.add_argument("--only", default="", help="a pattern for the names of the tests to run")
    parser.add_argument("--minutes", type=float, default=60, help="after these, no test is begun")
    return parser.parse_args()


def main():
    options = parse_arguments()
    config.build = options.build.resolve()
    assert config.library.exists(), f"{config.library} is missing"
    tests = spread(test for test in piglit_tests.profile() if re.search(options.only, test.name))
    record = config.build / "results" / "piglit-all.txt"
    record.parent.mkdir(exist_ok=True)

    counts, verdicts, notable = collections.Counter(), collections.Counter(), []
    began = reported = time.monotonic()
    with tempfile.TemporaryDirectory() as scratch, config.servers, record.open("w", 1) as file:
        config.environment = harness.base_environment(scratch)
        for test, comparison in comparisons(tests, began + 60 * options.minutes):
            line = f"{comparison.kind}: {test.name}: {comparison.detail}"
            print(line, file=file)
            counts[comparison.kind] += 1
            if comparison.kind == "same":
                verdicts[comparison.detail.split()[0].replace("status", "no verdict")] += 1
            if comparison.kind in ("flaky", "different", "too slow"):
                notable.append(line)
                print(line, flush=True)
            if time.monotonic() > reported + SECONDS_BETWEEN_REPORTS:
                reported = time.monotonic()
                progress = f"{(reported - began) / 60:.1f} min, {counts.total()} of {len(tests)}"
                print(f"{progress}: {totals(counts)}", flush=True)

    print(f"\nAfter {(time.monotonic() - began) / 60:.1f} min; {record} lists every test.")
    for line in sorted(notable):
        print(line)
    print(f"{len(tests)} tests: {totals(counts)}")
    print("piglit's verdicts where both sides agree:", dict(verdicts.most_common()))
    print(f"{counts['same'] + counts['flaky']} passed, {counts['different']} failed")
    return 0 if verdicts["pass"] and not counts["different"] else 1


if __name__ == "__main__":
    sys.exit(main())
