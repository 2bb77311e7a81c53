"""The one count with which .ci/run ends."""

import json
import pathlib
import sys
import tempfile

import harness

RECORDS = {
    "good": {"passed": {"a": 2, "b": 1}},
    "bad": {"passed": {"a": 1}, "failed": {"c": 1, "d": 1}},
}


def total(records, *failed):
    with tempfile.TemporaryDirectory() as folder:
        for name in records:
            pathlib.Path(folder, f"{name}.json").write_text(json.dumps(RECORDS[name]))
        words = [*(f"--failed={name}" for name in failed), *(f"{name}.json" for name in records)]
        script = harness.ROOT / "tests/tally.py"
        result = harness.run([sys.executable, "-B", script, *words], cwd=folder)
    return result.returncode, result.stdout.splitlines()[-1]


def test_every_failed_test_or_target_is_counted_once():
    assert total(["good"]) == (0, "3 passed, 0 failed")
    assert total(["bad", "good"], "bad") == (1, "4 passed, 2 failed")
    assert total(["good"], "lint") == (1, "3 passed, 1 failed")
    assert total(["good"], "good") == (1, "3 passed, 1 failed")


CASES = harness.cases_of(globals())
