"""
Counts and prints results. As a program, it adds up the tallies that runs have recorded, and fails
each test that none of their drivers offered.
"""

import argparse
import collections
import dataclasses
import json
import pathlib
import sys

import inventory
from harness import KnownFailure, NotOffered


def counter():
    return dataclasses.field(default_factory=collections.Counter)


@dataclasses.dataclass
class Tally:
    """`passed` and `unrun` count by test, `failed` by case and test, and the others by cause."""

    passed: collections.Counter = counter()
    failed: collections.Counter = counter()
    held: collections.Counter = counter()  # the cases in which a test passed
    unrun: collections.Counter = counter()
    lacks: collections.Counter = counter()
    faults: collections.Counter = counter()
    begun: collections.Counter = counter()  # see inventory.py

    def count(self, case, outcomes, seconds):
        errors, excused = {}, []
        for test, outcome in outcomes:
            suffix = f": {test}" if test else ""
            anywhere = (case.family or case.name) + suffix if test else case.name
            if isinstance(outcome, NotOffered):
                self.unrun[anywhere] += 1
                self.lacks[str(outcome)] += 1
            elif isinstance(outcome, KnownFailure):
                self.unrun[anywhere] += 1
                self.faults[outcome.proof] += 1
                excused.append(test)
            elif outcome:
                self.failed[case.name + suffix] += 1
                errors.setdefault(outcome, case.name + suffix)
            else:
                self.passed[anywhere] += 1
                self.held[case.name] += 1
        verdict = "FAIL" if errors else "ok  " if any(not o for _, o in outcomes) else "none"
        print(f"{verdict} {case.name} ({len(outcomes)} in {seconds:.1f} s)", flush=True)
        if excused:
            print(f"     {len(excused)} excused: {' '.join(excused)}", flush=True)
        for error, name in errors.items():
            print(f"--- {name}\n{error}", flush=True)

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(vars(self), indent=1))

    def add_saved(self, path):
        for field, counts in json.loads(path.read_text()).items():
            getattr(self, field).update(counts)

    def conclude(self, before_the_count=lambda: None):
        """Prints the totals, and returns the exit status."""
        for title, causes in [
            ("not offered here", self.lacks),
            ("excused, as these show the driver's fault", self.faults),
        ]:
            if causes:
                print(f"{sum(causes.values())} {title}:")
            for cause, count in causes.most_common():
                print(f"{count:6} {cause}")
        before_the_count()
        print(f"{sum(self.passed.values())} passed, {sum(self.failed.values())} failed")
        return 0 if self.passed and not self.failed else 1


def untested(tally, earlier):
    """The tests that were passed over somewhere and passed nowhere."""
    everywhere = Tally()
    for path in earlier.glob("*.json"):
        everywhere.add_saved(path)
    passed = tally.passed + tally.held + everywhere.passed + everywhere.held
    return set(tally.unrun + everywhere.unrun) - set(passed)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", nargs="*", type=pathlib.Path)
    parser.add_argument(
        "--complete-with",
        type=pathlib.Path,
        help="a folder of other targets' records; with those, every test must have passed once",
    )
    parser.add_argument(
        "--failed",
        action="append",
        default=[],
        help="a target that failed; it counts as one failure, unless its record has some",
    )
    parser.add_argument(
        "--every-test-of", type=pathlib.Path, help="a folder of tests, each of which must have run"
    )
    parser.add_argument("--record", type=pathlib.Path, help="where to keep the sum")
    options = parser.parse_args()
    unexplained = set(options.failed)
    tally = Tally()
    for path in options.records:
        if not path.exists():
            tally.failed[f"{path.stem}: the run did not finish"] += 1
            continue
        own = Tally()
        own.add_saved(path)
        tally.add_saved(path)
        passed = sum(own.passed.values())
        if own.failed:
            unexplained.discard(path.stem)
        print(f"{passed:6} passed in {path.stem}")
        if options.complete_with and not passed:
            tally.failed[f"{path.stem}: no test passed"] += 1
    if options.complete_with:
        tally.failed.update(
            f"{test}: ran nowhere" for test in untested(tally, options.complete_with)
        )
    if options.every_test_of:
        forgotten = inventory.written(options.every_test_of) - set(tally.begun)
        tally.failed.update(f"{test}: no target runs it" for test in forgotten)
    tally.failed.update(f"make {target}" for target in unexplained)
    for name in sorted(tally.failed):
        print(f"FAIL {name}")
    if options.record:
        tally.save(options.record)
    return tally.conclude()


if __name__ == "__main__":
    sys.exit(main())
