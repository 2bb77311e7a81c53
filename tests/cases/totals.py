"""The one count with which .ci/run ends."""

import json
import pathlib
import sys
import tempfile

import harness

RECORDS = {
    "good": {"passed": {"a": 2, "b": 1}},
    "bad": {"passed": {"a": 1}, "failed": {"c": 1, "d": 1}},
    "begun": {"passed": {"a": 1}, "begun": {"suites/s: a": 1, "cases/m": 1, "cases/m: a": 1}},
}


def total(records, *failed, sources=None):
    with tempfile.TemporaryDirectory() as folder:
        for name in records:
            pathlib.Path(folder, f"{name}.json").write_text(json.dumps(RECORDS[name]))
        words = [*(f"--failed={name}" for name in failed), *(f"{name}.json" for name in records)]
        for name, text in (sources or {}).items():
            pathlib.Path(folder, name).parent.mkdir(exist_ok=True)
            pathlib.Path(folder, name).write_text(text)
        words += ["--every-test-of=."] if sources else []
        script = harness.ROOT / "tests/tally.py"
        result = harness.run([sys.executable, "-B", script, *words], cwd=folder)
    return result.returncode, result.stdout.splitlines()[-1]


def test_every_failed_test_or_target_is_counted_once():
    assert total(["good"]) == (0, "3 passed, 0 failed")
    assert total(["bad", "good"], "bad") == (1, "4 passed, 2 failed")
    assert total(["good"], "lint") == (1, "3 passed, 1 failed")
    assert total(["good"], "good") == (1, "3 passed, 1 failed")


def test_a_test_that_no_target_ran_is_a_failure():
    ran = {"suites/s.c": "TEST(a) {}\n", "cases/m.py": "def test_a(): pass\n"}
    assert total(["begun"], sources=ran) == (0, "1 passed, 0 failed")
    for more in (
        {"suites/s.c": "TEST(a) {}\nTEST(b) {}\n"},
        {"suites/t.c": "TEST(a) {}\n"},
        {"cases/m.py": "def test_a(): pass\ndef test_b(): pass\n"},
        {"cases/n.py": ""},
    ):
        assert total(["begun"], sources=ran | more) == (1, "1 passed, 1 failed"), more


CASES = harness.cases_of(globals())
