"""
Tests that fail through a driver's fault which we cannot avoid. Each is excused only while a test of
suites/driver_faults.c shows that fault without the library, on the same driver, context and target.
"""

import re

from harness import KnownFailure

# A pattern for "CASE: TEST", and the test that must show the driver's fault.
KNOWN = [
    (" angle .*: any_program_flagged_for_deletion", "a_pipeline_keeps_its_deleted_active_program"),
]


def excuse(case, outcomes, run_without_us):
    def judged(test, error):
        for pattern, proof in KNOWN:
            if isinstance(error, str) and re.search(pattern, f"{case}: {test}"):
                [(_, fault)] = run_without_us(proof)
                if isinstance(fault, str) and "the driver's fault:" in fault:
                    return KnownFailure(proof)
        return error

    return [(test, judged(test, error)) for test, error in outcomes]
