"""
Runs each test of suites/driver_faults.c without the library. It must pass, or else show its own
fault. `make check-drivers` also asks that it passes on some driver, since a proof that always failed
would excuse anything.
"""

import functools
import signal

import drivers
import harness
import known_failures
from harness import Case, KnownFailure, config
from known_failures import Fault

SAYS_SO = Fault("", "")
CRASHES = Fault("", "", signals=(signal.SIGSEGV, signal.SIGBUS))
# The faults that the library or the tests steer round.
AVOIDED = {
    "a_copy_does_not_overtake_a_draw_that_reads_its_texture": SAYS_SO,
    "an_upload_does_not_overtake_a_draw_that_reads_its_texture": SAYS_SO,
    "a_read_shows_a_clear_that_it_partly_overlaps": SAYS_SO,
    "a_context_may_end_with_the_attachments_that_it_drew_to": CRASHES,
    "a_context_may_copy_and_delete_a_texture_that_another_has_sampled": CRASHES,
    "a_window_can_be_read_after_a_blit_has_decoded_it": CRASHES,
    "a_blit_keeps_the_alpha_of_an_alpha_buffer": SAYS_SO,
}
# Other tests run in a compatibility context, on a framebuffer object.
SETTINGS = {
    "the_front_buffer_can_be_drawn_and_read": ["glx", "compat", "window"],
    "a_window_can_be_read_after_a_blit_has_decoded_it": ["egl", "compat", "window"],
    "reading_pixels_resolves_their_samples": ["glx", "compat", "pbuffer"],
    "a_multisampled_surface_can_be_drawn_and_read": ["egl", "compat", "pbuffer"],
    "an_implicitly_resolved_texture_can_be_drawn_to": ["egl", "gles", "fbo"],
    "an_implicitly_resolved_renderbuffer_can_be_read": ["egl", "gles", "fbo"],
}


def try_driver(driver, test, fault):
    setting = SETTINGS.get(test, ["egl", "compat", "fbo"])
    command = [config.built("suites/driver_faults"), *setting, test]
    result = harness.run(command, drivers.started(driver).env)
    if known_failures.shows(fault, result):
        return [(test, KnownFailure(test))]
    return harness.read_tap(result, [])


CASES = [
    Case(
        f"driver_faults {test} {driver}",
        functools.partial(try_driver, driver, test, fault),
        frozenset([driver, "plain-build"]),
        family="driver_faults",
    )
    for test, fault in (AVOIDED | known_failures.KNOWN).items()
    for driver in ("llvmpipe", "zink")
]
