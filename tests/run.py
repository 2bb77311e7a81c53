"""Runs test cases in parallel, on an X server of its own, and counts the results."""

import argparse
import concurrent.futures
import contextlib
import dataclasses
import importlib
import itertools
import os
import pathlib
import re
import sys
import tempfile
import time
import traceback

import caller
import drivers
import first_run
import harness
import inventory
from harness import config
from tally import Tally


def outcomes_of(case):
    began = time.monotonic()
    try:
        outcomes = case.run() or [(None, None)]
    except harness.NotOffered as lack:
        outcomes = [(None, lack)]
    except Exception:  # a missing tool or a time-out is a failure like any other
        outcomes = [(None, traceback.format_exc(limit=-3))]
    return case, outcomes, time.monotonic() - began


def parse_arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="+", help="modules of tests/cases")
    parser.add_argument("--build", type=pathlib.Path, default=config.build)
    parser.add_argument("--runtime", default="", help="a sanitizer's runtime library")
    parser.add_argument("--without", action="append", default=[], help="leave out this tag's cases")
    parser.add_argument("--only", default="", help="a pattern for the names of the cases to run")
    parser.add_argument("--tier", choices=["first", "more"], help="see first_run.py")
    parser.add_argument("--list", action="store_true", help="only print the cases' names")
    parser.add_argument(
        "--driver", choices=drivers.STARTERS, help="run only the cmocka suites, on this driver"
    )
    parser.add_argument(
        "--combinations",
        choices=["all", "most", "few"],
        default=config.combinations,
        help="of a suite's contexts, targets and back ends: 'few' uses each of them once, and 'most'"
        " runs all on the shader back end and few on the other",
    )
    parser.add_argument(
        "--callers-driver",
        type=pathlib.Path,
        metavar="REPORT",
        help="use the driver and the display of the environment, and copy the output to that file",
    )
    parser.add_argument("--no-mock", action="store_true", help="hide none of the server's visuals")
    parser.add_argument("--record", type=pathlib.Path, help="where to keep the tally")
    parser.add_argument(
        "--stress",
        type=int,
        metavar="RUNS",
        help="make so many runs of one case, taking the cases in turn, with empty shader caches and"
        " more runs at once than there are cores",
    )
    return parser.parse_args()


def chosen_cases(options):
    cases = [
        dataclasses.replace(case, module=module)
        for module in options.modules
        for case in importlib.import_module(f"cases.{module}").CASES
    ]
    if options.tier == "first":
        assert not (unused := first_run.unused_patterns(cases)), f"no case matches {unused}"
    return [
        case
        for case in cases
        if case.tags.isdisjoint(options.without)
        and re.search(options.only, case.name)
        and (not options.driver or options.driver in case.tags)
        and (not options.tier or first_run.has(case) == (options.tier == "first"))
    ]


def run_all(cases, workers):
    tally = Tally()
    with concurrent.futures.ThreadPoolExecutor(workers) as pool:
        for case, outcomes, seconds in pool.map(outcomes_of, cases):
            tally.count(case, outcomes, seconds)
            tally.begun.update(inventory.begun_with(case))
    tally.begun.update(harness.begun)
    return tally


def run_on_callers_driver(options):
    """At most four cases run at once, since they share the GPU with the caller's desktop."""
    config.callers_driver = True
    config.environment = caller.environment()
    with contextlib.redirect_stdout(caller.Report(options.callers_driver.resolve())) as report:
        caller.find_contexts()
        tally = run_all(chosen_cases(options), min(len(os.sched_getaffinity(0)), 4))
        status = tally.conclude(before_the_count=report.conclude)
        report.flush()
    return status


def main():
    options = parse_arguments()
    config.build = options.build.resolve()
    config.runtime = options.runtime
    config.driver = options.driver
    config.combinations = options.combinations
    config.mock_visuals = not options.no_mock
    config.empty_caches = bool(options.stress)
    workers = len(os.sched_getaffinity(0))

    if options.callers_driver:
        return run_on_callers_driver(options)
    cases = chosen_cases(options)
    if options.list:
        print(*(case.name for case in cases), sep="\n")
        return 0

    with tempfile.TemporaryDirectory() as scratch, config.servers:
        config.environment = harness.base_environment(scratch)
        if options.stress:
            cases = list(itertools.islice(itertools.cycle(cases), options.stress))
            workers += (workers + 1) // 2
        config.environment["DISPLAY"] = config.servers.enter_context(harness.x_server())
        tally = run_all(cases, workers)
    if options.stress:
        used = os.times()
        seconds = used.children_user + used.children_system
        print(f"{len(cases)} runs, {workers} at once, in {seconds:.0f} s of CPU time")
    if options.record:
        tally.save(options.record)
    elif not options.only and not options.driver:
        name = "-".join([*options.modules, options.tier or "all"])
        tally.save(config.build / "results" / f"{name}.json")
    return tally.conclude()


if __name__ == "__main__":
    sys.exit(main())
