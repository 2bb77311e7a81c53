"""The linter that keeps dependencies running one way."""

import pathlib
import tempfile

import harness

SOUND = {"top/a.c": "top/a.h left/b.h", "top/a.h": "", "left/b.h": "low/d.h", "right/c.h": ""}


def complaint_about(changes):
    with tempfile.TemporaryDirectory() as folder:
        for name, includes in (SOUND | {"low/d.h": ""} | changes).items():
            path = pathlib.Path(folder, name)
            path.parent.mkdir(exist_ok=True)
            path.write_text("".join(f'#include "{other}"\n' for other in includes.split()))
        script = harness.ROOT / "scripts/includes.sh"
        result = harness.run([script, folder, "top", "left,right", "low"])
    assert bool(result.returncode) == bool(result.stderr), harness.describe(result)
    return result.stderr


def test_only_includes_that_go_down_pass():
    assert not complaint_about({})
    assert "low/e.c includes right/c.h" in complaint_about({"low/e.c": "right/c.h"})
    assert "right/c.h includes left/b.h" in complaint_about({"right/c.h": "../left/b.h"})
    assert "new/f.c is in no layer" in complaint_about({"new/f.c": "low/d.h"})
    assert "loop" in complaint_about({"low/d.c": "low/e.h", "low/e.h": "", "low/e.c": "d.h"})


CASES = harness.cases_of(globals())
