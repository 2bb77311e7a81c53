"""
The faults of Mesa that the library or the tests steer round, shown without the library. Each test must
pass, or else show its own fault on a driver that is known to have it.
"""

import functools
import signal

import drivers
import harness
import known_failures
from harness import Case, KnownFailure, config
from known_failures import Fault

SAYS_SO = Fault("zink", "")
CRASHES = Fault("zink", "", signals=(signal.SIGSEGV, signal.SIGBUS))
AVOIDED = {
    "a_copy_does_not_overtake_a_draw_that_reads_its_texture": SAYS_SO,
    "an_upload_does_not_overtake_a_draw_that_reads_its_texture": SAYS_SO,
    "a_read_shows_a_clear_that_it_partly_overlaps": SAYS_SO,
    "a_context_may_end_with_the_attachments_that_it_drew_to": CRASHES,
    "a_context_may_copy_and_delete_a_texture_that_another_has_sampled": CRASHES,
    "a_window_can_be_read_after_a_blit_has_decoded_it": CRASHES,
    "a_blit_keeps_the_alpha_of_an_alpha_buffer": Fault("zink|llvmpipe", ""),
}


def try_driver(driver, test):
    kind = "window" if test.startswith("a_window") else "fbo"
    command = [config.built("suites/driver_faults"), "egl", "compat", kind, test]
    result = harness.run(command, drivers.started(driver).env)
    fault = AVOIDED[test]
    if driver in fault.cases.split("|") and known_failures.shows(fault, result):
        return [(test, KnownFailure(test))]
    return harness.read_tap(result, [])


CASES = [
    Case(
        f"driver_faults {test} {driver}",
        functools.partial(try_driver, driver, test),
        frozenset([driver, "plain-build"]),
        family="driver_faults",
    )
    for test in AVOIDED
    for driver in ("llvmpipe", "zink")
]
