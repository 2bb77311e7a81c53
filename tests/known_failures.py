"""
Tests that fail through a driver's fault which we cannot avoid. Each is excused only while a test of
suites/driver_faults.c shows that fault without the library, on the same driver, context and target.
"""

import re

from harness import KnownFailure

# What such a test prints, or what virgl does before it exits. Dying by a signal counts too.
SYMPTOMS = r"the driver's fault:|Unable to get a valid fd"

# Each test of a driver, and a pattern for the "CASE: TEST" that its fault spoils. A process that
# dies between tests has the test "crash".
KNOWN = {
    "a_pipeline_keeps_its_deleted_active_program": r" angle .*: any_program_flagged_for_deletion",
    "reading_pixels_resolves_their_samples": r" indirect .*: any_multisampled_reads_resolved",
    # Mesa 22.3
    "a_surface_can_be_drawn_and_read": r" glthread gles2 ",
    "an_implicitly_resolved_texture_can_be_drawn_to": r" zink gles .*: an_implicitly_resolved_tex",
    # Mesa 25.0
    "a_multisampled_surface_can_be_drawn_and_read": r" egl-pbuffer .*multisampled",
    "an_implicitly_resolved_renderbuffer_can_be_read": r": an_implicitly_resolved_renderbuffer",
    "an_empty_surface_may_be_current_for_a_while": r"^faults zero_size virgl ",
    # Its test transport shares one socket between threads, with no lock.
    "threads_may_draw_at_once": r"^(threads|lists) .* virgl .*: .*threads",
}


def excuse(case, outcomes, run_without_us):
    def judged(test, error):
        for proof, spoilt in KNOWN.items():
            if isinstance(error, str) and re.search(spoilt, f"{case}: {test or 'crash'}"):
                result = run_without_us(proof)
                if result.returncode < 0 or re.search(SYMPTOMS, result.stdout + result.stderr):
                    return KnownFailure(proof)
        return error

    return [(test, judged(test, error)) for test, error in outcomes]
