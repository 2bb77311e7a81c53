"""
The cases of `make check`. They take three minutes at most with an empty shader cache, and need only
the packages of scripts/packages/suites and tests. All others belong to `make check-more`.
"""

import re

PATTERNS = [
    # Every operation, scissor and masks, against the model.
    r"random_programs \* llvmpipe (compat|core|gles) (egl-fbo|glx-window) shader$",
    r"random_programs \* llvmpipe (compat|core|gles) \S+ cpu$",
    r"random_programs \* llvmpipe compat (egl-window|glx-pbuffer) shader$",
    r"random_programs \* llvmpipe (gles2|compat1.4) egl-pbuffer auto$",
    r"random_programs \* llvmpipe core egl-fbo shader SPY_RENDERER",
    r"(errors|queries|lists|names|native|scope|faults|visuals) \S+ llvmpipe ",
    r"state any_\* llvmpipe (compat|core|gles) egl-fbo \w+$",
    r"overflow any_\* llvmpipe compat egl-fbo \w+ GLACCUM_OVERFLOW=clamp$",
    r"precision exact_\* llvmpipe compat egl-fbo \w+$",
    r"lifetime \S+ llvmpipe compat glx-window ",
    r"(pending|kernels|fuzz_parsers)$",
    r"(jobs|log|includes|totals)[. ]",
    r"troubleshooting(?! 'wrong ELF class')",
    r"loaders\.(libgl|opengl_glx|opengl_egl|gles|dlopen_local|epoxy)$",
    r"loaders\.(libglx|linking|a_process_with_no_gl|the_l|settings|a_bad_setting)",
    r"launcher\.(status|keeps_other|options|the_man_page|mistakes|warns|makes_a_link|stays_ahead)",
    r"check\.a_healthy_machine",
]


def has(case):
    return any(re.match(pattern, case.name) for pattern in PATTERNS)


def unused_patterns(cases):
    return [p for p in PATTERNS if not any(re.match(p, case.name) for case in cases)]
