"""Lists the tests that the source holds, so that CI can fail one that none of its targets ran."""

import re


def written(tests):
    """Each test of the suites, each module of cases, and each test function of such a module."""
    found = set()
    for path in tests.glob("suites/*.c"):
        names = re.findall(r"^TEST\((\w+)\)", path.read_text(), re.M)
        found.update(f"suites/{path.stem}: {name}" for name in names)
    for path in tests.glob("cases/*.py"):
        names = re.findall(r"^def test_(\w+)", path.read_text(), re.M)
        found.update([f"cases/{path.stem}", *(f"cases/{path.stem}: {name}" for name in names)])
    return found


def begun_by(command, output):
    """The tests that a run of a suite has begun. Any other command begins none."""
    suite = re.search(r"tests/(?:suites|arm64)/(\w+)", " ".join(map(str, command)))
    names = re.findall(r"^# running (\S+)", output, re.M) if suite else []
    return {f"suites/{suite[1]}: {name}" for name in names}


def begun_with(case):
    """What has run, once that case has."""
    module = f"cases/{case.module}"
    function = re.match(rf"{case.module}\.(\w+)", case.name)
    return {module, *([f"{module}: {function[1]}"] if function else [])}
