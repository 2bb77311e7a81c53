"""Runs test cases in parallel, on an X server of its own, and counts the results."""

import argparse
import concurrent.futures
import importlib
import os
import pathlib
import re
import sys
import tempfile
import time
import traceback

import harness


def outcomes_of(case):
    began = time.monotonic()
    try:
        held = case.run()
        outcomes = (
            [(f"{case.name}: {n}", error) for n, error in held] if held else [(case.name, None)]
        )
    except Exception:  # a missing tool or a time-out is a failure like any other
        outcomes = [(case.name, traceback.format_exc(limit=-3))]
    return case, outcomes, time.monotonic() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="+", help="modules of tests/cases")
    parser.add_argument("--build", type=pathlib.Path, default=harness.config.build)
    parser.add_argument("--runtime", default="", help="a sanitizer's runtime library")
    parser.add_argument("--without", help="leave out cases with this tag")
    parser.add_argument("--only", default="", help="a pattern for the names of the cases to run")
    options = parser.parse_args()
    harness.config.build = options.build.resolve()
    harness.config.runtime = options.runtime

    passed = failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        harness.config.environment = harness.base_environment(scratch)
        cases = [
            case
            for module in options.modules
            for case in importlib.import_module(f"cases.{module}").CASES
            if options.without not in case.tags and re.search(options.only, case.name)
        ]
        with harness.x_server() as display:
            harness.config.environment["DISPLAY"] = display
            with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
                for case, outcomes, seconds in pool.map(outcomes_of, cases):
                    errors = [(name, error) for name, error in outcomes if error]
                    passed += len(outcomes) - len(errors)
                    failed += len(errors)
                    print(
                        f"{'FAIL' if errors else 'ok  '} {case.name} ({len(outcomes)} in {seconds:.1f} s)",
                        flush=True,
                    )
                    for error, name in {error: name for name, error in reversed(errors)}.items():
                        print(f"--- {name}\n{error}", flush=True)
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
