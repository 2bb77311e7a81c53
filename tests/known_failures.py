"""
Tests that fail through a driver's fault which we cannot avoid. Each is excused only while a test of
suites/driver_faults.c shows that fault without the library, on the same driver, context and target.
"""

import dataclasses
import functools
import re
import signal

from harness import KnownFailure


@dataclasses.dataclass
class Fault:
    cases: str  # a pattern for the names of the cases that it spoils
    tests: str  # the names of the tests that it spoils in those
    sign: str = r"\Aexit status \d"  # a pattern for how they fail: by default, not by a crash
    symptom: str = "the driver's fault:"  # what its proof prints
    signals: tuple = ()  # or what its proof dies by


CRASH = r"\Athe process ended in this test, with exit status -(11|6)\n"
# Once virgl's server has dropped a client, the client ends with one of these messages, or by SIGPIPE.
VIRGL_EXITS = "Unable to get a valid fd|lost connection to rendering server|exit status -13"
# GLES 2 has no blit, so each of these draws its GL_RETURN from a vertex array.
DRAWN_ON_GLES_2 = """
    a_masked_return_is_right_in_every_frame samples_show_a_scissored_clear_made_just_before
    a_clear_that_straddles_the_scissor_box_is_sampled_and_kept seeded_programs_agree_with_the_model
    every_batch_and_format_boundary_holds_with_a_scissor_change_on_it
    scissored_clears_before_the_first_accum_count load_needs_no_clear_and_return_leaves_the_buffer_alone
    any_rgb_without_alpha_reads_alpha_one any_multisampled any_srgb_is_linear_while_gl_converts
    any_multisampled_reads_resolved_and_returns_to_every_sample
    any_bound_texture_that_another_context_deleted_stays_bound
    any_random_state_neither_matters_nor_changes any_program_flagged_for_deletion_stays_in_use
    resizable_buffer_follows_the_size resizable_buffer_keeps_what_both_sizes_cover
    surface_each_has_its_own_buffer_on_one_context surface_has_a_buffer_for_each_unshared_context
    surface_contents_stay_when_sharing_contexts_take_turns
    any_wild_program_agrees_with_the_model any_trail_at_weight_one_fades_as_the_setting_says
    any_large_image_has_every_pixel_in_place any_sum_of_white_does_not_overflow_16_bits
    exact_through_long_runs_with_a_gain_above_one exact_for_a_sum_far_past_one_which_fades_late
    exact_after_1024_accumulations exact_with_small_weights_returned_at_128_times
    exact_after_256_frames_at_weight_one exact_through_a_trail_of_1000_frames
    exact_when_a_bias_is_taken_away_and_the_rest_magnified
"""

# By the name of the test that proves each. docs/testing.md says what each fault is.
KNOWN = {
    "a_pipeline_keeps_its_deleted_active_program": Fault(
        "^state .* angle ", "any_program_flagged_for_deletion_stays_in_use"
    ),
    "reading_pixels_resolves_their_samples": Fault(
        "^formats .* indirect ", "any_multisampled_reads_resolved_and_returns_to_every_sample"
    ),
    "a_surface_can_be_drawn_and_read": Fault(" (glthread|zink) gles2 ", DRAWN_ON_GLES_2),
    "the_front_buffer_can_be_drawn_and_read": Fault(
        "^(window_buffers|every_format) .* softpipe .* glx-window ",
        "return_reaches_the_front_the_back_or_both samples_come_from_the_read_buffer"
        " a_single_buffered_visual_works configs",
    ),
    "an_implicitly_resolved_texture_can_be_drawn_to": Fault(
        "^attachments .* zink gles",
        "an_implicitly_resolved_texture_has_its_own_size",
        CRASH,
        signals=(signal.SIGSEGV,),
    ),
    "an_implicitly_resolved_renderbuffer_can_be_read": Fault(
        "^attachments .* zink gles",
        "an_implicitly_resolved_renderbuffer_has_its_own_size",
        r"\Aexit status",  # the next test may crash the process
    ),
    "a_multisampled_surface_can_be_drawn_and_read": Fault(
        "^(formats|every_format) .* (egl|device)-pbuffer ",
        "any_multisampled any_multisampled_reads_resolved_and_returns_to_every_sample"
        " configs_multisampled",
        rf"\Aexit status \d|{VIRGL_EXITS}",
        f"the driver's fault:|{VIRGL_EXITS}",
        (signal.SIGPIPE,),
    ),
    "an_empty_surface_may_be_current_for_a_while": Fault(
        "^faults zero_size virgl ", "zero_size", VIRGL_EXITS, VIRGL_EXITS, (signal.SIGPIPE,)
    ),
    "threads_may_draw_at_once": Fault(
        "^(threads|lists) .* virgl ",
        "eight_threads_with_a_context_each eight_threads_with_contexts_that_share"
        " eight_threads_in_one_share_group threads_may_run_one_list_at_once",
        "",  # the threads garble the one socket, with any outcome
        f"the driver's fault:|{VIRGL_EXITS}",
        (signal.SIGSEGV, signal.SIGABRT, signal.SIGPIPE),
    ),
}


def shows(fault, result):
    """Whether the fault's proof has failed in the fault's own way."""
    said = result.returncode and re.search(fault.symptom, result.stdout + result.stderr)
    return bool(said) or -result.returncode in fault.signals


def excuse(case, outcomes, run_without_us):
    prove = functools.cache(run_without_us)

    def judged(test, error):
        for proof, fault in KNOWN.items():
            is_spoilt = re.search(fault.cases, case) and test in fault.tests.split()
            if is_spoilt and re.search(fault.sign, error) and shows(fault, prove(proof)):
                return KnownFailure(proof)
        return error

    return [(test, judged(test, e) if isinstance(e, str) else e) for test, e in outcomes]
