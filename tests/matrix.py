"""Makes cases of a cmocka suite: one for each driver, context, target and back end."""

import itertools

import caller
import drivers as all_drivers
import harness
import known_failures
from harness import Case, config

# Without these, Mesa is an OpenGL 2.1 driver.
BEYOND_2_1 = """EXT_transform_feedback ARB_transform_feedback2 EXT_draw_buffers2 ARB_draw_buffers_blend
    EXT_texture_array ARB_texture_multisample ARB_sample_shading ARB_viewport_array"""
ONLY_2_1 = {"MESA_EXTENSION_OVERRIDE": " ".join(f"-GL_{name}" for name in BEYOND_2_1.split())}


def claiming(version, true_version):
    """The suites are told the truth, so that they use only what is there. The library is not."""
    return {"MESA_GL_VERSION_OVERRIDE": version, "TRUE_VERSION": true_version}


# Each is an API, and the overrides that make Mesa an older or poorer driver.
CONTEXTS = {
    "compat": ("compat", {}),
    "core": ("core", {}),
    "gles": ("gles", {}),
    "compat2.1": ("compat", {"MESA_GL_VERSION_OVERRIDE": "2.1"}),
    "compat2.1-ext": (
        "compat",
        {
            "MESA_GL_VERSION_OVERRIDE": "2.1",
            "SPY_HIDES": "GL_ARB_framebuffer_object GL_EXT_framebuffer_blit",
        },
    ),
    "core3.2": (
        "core",
        {"MESA_GL_VERSION_OVERRIDE": "3.2", "SPY_HIDES": "GL_ARB_direct_state_access"},
    ),
    "gles3.0": (
        "gles",
        {"MESA_GLES_VERSION_OVERRIDE": "3.0", "MESA_EXTENSION_OVERRIDE": "-GL_EXT_float_blend"},
    ),
    # These claim more than they have. Softpipe has OpenGL 3.3 and GLES 3.1.
    "compat4.5-claimed": ("compat", claiming("4.5COMPAT", "3.3")),
    "core4.5-claimed": ("core", claiming("4.5", "3.3")),
    "gles3.2-claimed": ("gles", {"MESA_GLES_VERSION_OVERRIDE": "3.2", "TRUE_VERSION": "3.1"}),
    "compat3.3-claimed": ("compat", claiming("3.3COMPAT", "2.1") | ONLY_2_1),
    "core3.3-claimed": ("core", claiming("3.3", "2.1") | ONLY_2_1),
    # The shader back end cannot work on these.
    "gles2": ("gles", {"MESA_GLES_VERSION_OVERRIDE": "2.0"}),
    "compat1.4": ("compat", {"MESA_GL_VERSION_OVERRIDE": "1.4"}),
    "compat2.1-nofloat": (
        "compat",
        {"MESA_GL_VERSION_OVERRIDE": "2.1", "MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_float"},
    ),
}
NEWEST = ["compat", "core", "gles"]
OLDEST = ["compat2.1", "core3.2", "gles3.0"]
TARGETS = ["egl-fbo", "egl-pbuffer", "egl-window", "glx-fbo", "glx-pbuffer", "glx-window"]
TWO = ["egl-fbo", "glx-window"]
BOTH = ["shader", "cpu"]
SPY = {"spies": ["spy"]}
# With these hidden, Mesa's own buffer is right for sums up to 1.
NO_SRGB = {"MESA_EXTENSION_OVERRIDE": "-GL_EXT_framebuffer_sRGB -GL_ARB_framebuffer_sRGB"}
# The library keeps that buffer where a mock gives the driver another name.
NOT_MESA = {"__GLX_VENDOR_LIBRARY_NAME": "other"}

# The canvases are tiny, so llvmpipe would spend most of its time optimising shaders. It gets no
# rasteriser thread, since Mesa 22.3 can free a fence while that thread is still signalling it.
QUICK_COMPILER = {"GALLIVM_PERF": "nopt", "LP_NUM_THREADS": "0"}


def choosing(backend):
    """The environment that picks a back end."""
    return {"GLACCUM_BACKEND": backend} if backend in BOTH else {}


def add(
    cases,
    suite,
    contexts,
    targets,
    only="*",
    drivers=("llvmpipe",),
    backends=BOTH,
    env=None,
    **options,
):
    """
    Adds to `cases` the tests of `suite` whose names match `only`. The back end "auto" leaves
    GLACCUM_BACKEND unset. The runner's --driver takes llvmpipe's place wherever it can.
    """
    env = env or {}
    for driver in drivers:
        if driver == "llvmpipe" and config.driver not in (None, "indirect"):
            driver = config.driver
        for context, target, backend in combinations(contexts, targets, backends):
            if config.callers_driver:
                cases += for_caller(suite, only, driver, context, target, backend, env, **options)
            elif can_run(driver, context, target, env):
                cases.append(case_of(suite, only, driver, context, target, backend, env, **options))


def each_once(*lists):
    """The fewest combinations in which every value of every list appears."""
    return [tuple(values[i % len(values)] for values in lists) for i in range(max(map(len, lists)))]


def combinations(contexts, targets, backends):
    if config.combinations == "few":
        return each_once(contexts, targets, backends)
    if config.combinations == "all":
        return itertools.product(contexts, targets, backends)
    return [
        *itertools.product(contexts, targets, backends[:1]),
        *(case for other in backends[1:] for case in each_once(contexts, targets, [other])),
    ]


def can_run(driver, context, target, env):
    """This ANGLE has only GLES without windows, and does not read Mesa's variables."""
    return driver != "angle" or (
        context == "gles"
        and target in ("egl-fbo", "egl-pbuffer")
        and not any("MESA" in name for name in env)
    )


def not_offered(name, lack):
    return Case(name, lambda: harness.require(False, lack))


def for_caller(suite, only, driver, context, target, backend, env, **options):
    """What llvmpipe would run, on each way to the caller's driver that it is to take."""
    api, overrides = CONTEXTS[context]
    name = name_of(suite, only, driver, context, target, backend, env)
    if driver != "llvmpipe":
        return [not_offered(name, "a software renderer or an X server that the tests start")]
    needs_a_mock = options.get("spies") or options.get("bare")
    needs_a_mock = needs_a_mock or {"SPY_HIDES", *NOT_MESA} & (overrides | env).keys()
    cases = []
    for way in caller.ways_for(suite, target, api, name):
        found = caller.contexts[way, api]
        place = f"{way}-{target.partition('-')[2]}"
        settings = caller.settings(found) | env
        case = case_of(suite, only, found.label, context, place, backend, settings, **options)
        lack = caller.lack(found, case.name, overrides | env, needs_a_mock)
        cases.append(not_offered(case.name, lack) if lack else case)
    return cases or [not_offered(name.replace(driver, "absent"), f"a {api} context for {target}")]


def name_of(suite, only, driver, context, target, backend, env):
    settings = [f"{key}={value}" for key, value in env.items()]
    return " ".join([suite, only, driver, context, target, backend, *settings])


def case_of(
    suite, only, driver, context, target, backend, env, spies=(), says=(), bare=False, tags=()
):
    """`spies` are mocks to preload, `says` the expected log, and `bare` hides native visuals."""
    api, overrides = CONTEXTS[context]
    winsys, kind = target.split("-")
    if "SPY_HIDES" in overrides | env:
        spies = spies or ["spy"]
    name = name_of(suite, only, driver, context, target, backend, env)

    def run_suite(program, tests, preload):
        started = all_drivers.started(driver)
        variables = QUICK_COMPILER | started.env | overrides | choosing(backend)
        if NOT_MESA.items() <= env.items():
            variables |= config.glx_vendor("other") | NO_SRGB
        return harness.run(
            [config.built(f"suites/{program}"), winsys, api, kind, tests],
            variables | env | (config.no_accum_driver() if bare else {}),
            [*preload, *started.preload],
        )

    def run():
        mocks = [config.built(f"mocks/lib{spy}.so") for spy in spies]
        result = run_suite(suite, only, [config.library, *mocks])
        outcomes = harness.read_tap(result, says)
        return known_failures.excuse(
            name, outcomes, lambda test: run_suite("driver_faults", test, [])
        )

    return Case(name, run, frozenset([*tags, driver]), family=suite)
