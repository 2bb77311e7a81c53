"""Processes that hold several GLs, or load and unload them: each call goes where it was meant to."""

import functools
import glob
import itertools
import os
import re
import socketserver
import tempfile
import threading

import harness
import matrix
from cases import loaders
from cases.loaders import client
from cases.log import summary_of
from harness import Case, config, describe, succeed

STYLES = ["lazy", "now", "no_plt", "pointer", "tail"]
ORDERS = ["forwards", "backwards", "in-turn", "threads"]
# 0.2 plus a quarter, a half and none of full brightness, in 255ths.
AVERAGE = (114.75, 178.5, 51)


def built(name, bits=64):
    return config.built(f"plugins/{bits}/{name}")


def lines_of(order, names, bits, library, host):
    """A name without a suffix is a plugin's."""
    words = [
        re.sub(r"\b\w+-\w+$|^(xlib|asker)$", lambda m: f"{built(m[0], bits)}.so", n) for n in names
    ]
    env = matrix.QUICK_COMPILER | config.no_accum_driver() | {"GLACCUM_LOG": "info"}
    run = loaders.run_32 if bits == 32 else loaders.run_64
    with tempfile.TemporaryDirectory() as folder:  # a program built with -pg leaves a file
        env["GMON_OUT_PREFIX"] = f"{folder}/profile"
        result = run([built(host, bits), order, *words], env, library)
    return sorted(result.stdout.splitlines()), "\n".join(harness.our_lines(result))


def assert_only_these_change(served, names, order="forwards", bits=64, host="host"):
    """The `served` plugins average rightly. All else that is printed is as it is without us."""
    if any("osmesa" in name for name in names):
        lacks = "libOSMesa" in harness.run(["true"], {"LD_PRELOAD": "libOSMesa.so.8"}).stderr
        harness.require(not lacks, "OSMesa")
    library = config.build / ("lib32/libglaccum.so" if bits == 32 else "libglaccum.so")
    plain, _ = lines_of(order, names, bits, None, host)
    ours, log = lines_of(order, names, bits, library, host)
    report = "\n".join([f"{order} {names}", *ours, "and without us:", *plain, log])
    for name in (name.rpartition(":")[2] for name in names if "-" in name):
        assert f"{name} paints 255 51 0 error 0" in plain, report
        assert f"{name} finds 0 102 255 error 0" in plain, report
    assert "xlib" not in names or "xlib answers 42" in plain, report

    def unserved(lines):
        changes = [f"{name} {verb}" for name in served for verb in ("averages", "is given")]
        return [line for line in lines if not line.startswith(tuple(changes))]

    assert unserved(ours) == unserved(plain), report
    for name in served:
        (pixel,) = re.findall(rf"^{name} averages (.*) error 0$", "\n".join(ours), re.M) or [""]
        assert pixel and all(abs(int(p) - e) <= 1 for p, e in zip(pixel.split(), AVERAGE)), report
        assert f"{name} is given a hook" in ours, report
    # A clear, three samples and a return for each, and nothing of the others in our records.
    assert not (served or log) or summary_of(log) == [0, 5 * len(served), 0, 0], report


def assert_first_gl_is_served(pair, bits, style, orders):
    for names, order in itertools.product(itertools.permutations(pair), orders):
        names = [name.replace("STYLE", style) for name in names]
        gls = [name for name in names if name.startswith(("system", "wheel"))]
        served = [name for name in gls if name.split("-")[0] == gls[0].split("-")[0]]
        assert_only_these_change(served, names, order, bits)


def test_osmesa_beside_a_libgl_that_is_only_loaded():
    """This is VTK's OSMesa build, in a Python job that has opened libGL with ctypes."""
    for bits, order in itertools.product((64, 32), ORDERS):
        for names in itertools.permutations(["libGL.so.1", "osmesa-lazy"]):
            assert_only_these_change(["system-lazy"], [*names, "system-lazy"], order, bits)
    assert_only_these_change([], ["libGL.so.1", "osmesa-lazy"])


def test_a_wheels_gl_is_served_only_if_it_comes_first():
    assert_only_these_change(["wheel-lazy"], ["wheel-lazy"])
    assert_only_these_change(["wheel-lazy"], ["wheel-lazy", "libGL.so.1", "libEGL.so.1"])
    assert_only_these_change([], ["libGL.so.1", "libEGL.so.1", "wheel-lazy"])


def test_a_plugin_is_served_after_mesa_has_joined_the_global_scope():
    names = ["system-glx", "system-glx_too"]
    assert_only_these_change(names, names, "in-turn")


def test_a_plugin_opened_with_deepbind_keeps_its_own_gl():
    assert_only_these_change([], ["global:osmesa-lazy", "deep:wheel-lazy"])
    assert_only_these_change(["system-now"], ["global:system-now", "deep:wheel-lazy"])


def test_a_process_with_one_gl_needs_no_start_files():
    assert_only_these_change(["system-no_start"], ["libGL.so.1", "libEGL.so.1", "system-no_start"])
    assert_only_these_change(["system-lazy"], ["system-lazy"], host="profiled_host")
    for names, host in (
        (["libOSMesa.so.8", "osmesa-no_start"], "host"),
        (["osmesa-lazy"], "profiled_host"),
    ):
        plain, ours = (lines_of("forwards", names, 64, us, host) for us in (None, config.library))
        assert ours == plain and len(plain[0]) == 4, (ours, plain)


def assert_ends_as_without_us(command):
    plain = succeed(command, timeout=120)
    ours = succeed(command, preload=[config.library], timeout=120)
    assert describe(ours) == describe(plain), f"{describe(ours)}\nand not\n{describe(plain)}"
    return ours.stdout


def test_a_first_call_takes_none_of_the_loaders_locks():
    for name in ("late_xlib", "late_egl"):
        shown = assert_ends_as_without_us([built("races"), "close", built(f"{name}.so")])
        assert shown == "answers 0 1\ndone\n", shown
        assert assert_ends_as_without_us([built(name)]) == "answers 0 1\n"


def test_a_destructor_looks_up_functions_of_libraries_that_are_closed_with_it():
    for race, name, found in [
        ("close", "last_finder.so", "1111"),
        ("close-second-gl", "last_wheel_finder.so", "1010"),
    ]:
        assert assert_ends_as_without_us([built("races"), race, built(name)]) == f"{found}\ndone\n"


def test_dlsym_searches_the_scopes_of_just_the_plugins_that_link_its_caller():
    for names, found in [
        (["finder.so", "finder_and_gl.so"], "1111\n"),
        (["finder_and_gl.so", "namesake/finder.so"], "1111\n0000\n"),
    ]:
        assert assert_ends_as_without_us([built("host"), "forwards", *map(built, names)]) == found


def test_dlsym_finds_the_address_that_a_fixed_address_program_has_for_a_function():
    assert assert_ends_as_without_us([built("fixed_finder")]) == "same\n"


def assert_survives(race, library):
    result = succeed([built("races"), race, client(library)], preload=[config.library])
    assert result.stdout == "done\n" and not result.stderr, describe(result)


def test_a_preload_that_finds_getprocaddress_with_rtld_next():
    preloads = [config.library, config.built("mocks/libnext_wrapper.so")]
    opened = loaders.assert_works([client("opened_getter")], preload=preloads)
    assert "the other preload" not in opened.stdout
    linked = loaders.assert_works([client("glew")], preload=preloads)
    assert "the other preload saw glXCreateWindow" in linked.stdout


def test_a_libgl_of_indirect_functions():
    env = {"LD_LIBRARY_PATH": f"{client('indirect_gl')}:{config.built('mocks')}"}
    for name in ("dlopen_local", "libgl"):
        loaders.assert_needs_us([client(name)], env)


def test_primus():
    """It starts only once Bumblebee's daemon has said that the second X server is up."""

    class Daemon(socketserver.BaseRequestHandler):
        def handle(self):
            while self.request.recv(256):
                self.request.send(b"Yes. X is active.\n")

    folders = glob.glob(f"/usr/lib/{os.uname().machine}-linux-gnu/primus")
    assert folders, "primus is missing"
    real = f"{os.path.dirname(folders[0])}/libGL.so.1"
    with tempfile.TemporaryDirectory() as place:
        with socketserver.ThreadingUnixStreamServer(f"{place}/socket", Daemon) as daemon:
            threading.Thread(target=daemon.serve_forever).start()
            env = {
                "LD_LIBRARY_PATH": f"{folders[0]}:{config.built('mocks')}",
                "BUMBLEBEE_SOCKET": f"{place}/socket",
                "PRIMUS_DISPLAY": config.environment["DISPLAY"],
                "PRIMUS_libGLa": real,
                "PRIMUS_libGLd": real,
            }
            try:
                loaders.assert_needs_us([client("dlopen_local")], env)
            finally:
                daemon.shutdown()


PAIRS = {
    "OSMesa": ["system-STYLE", "osmesa-STYLE"],
    "a wheel": ["system-STYLE", "wheel-STYLE"],
    "an Xlib": ["system-STYLE", "xlib"],
    "a stub": ["system-STYLE", "asker"],
}
CASES = [
    *harness.cases_of(globals()),
    *(
        Case(
            f"plugins beside {name} {bits} {style}",
            functools.partial(
                assert_first_gl_is_served, pair, bits, style, ORDERS[: 4 if style == "lazy" else 1]
            ),
        )
        for (name, pair), bits, style in itertools.product(PAIRS.items(), (64, 32), STYLES)
        if style == "lazy" or "STYLE" in pair[1]
    ),
    *(
        Case(f"plugins.race {race}", functools.partial(assert_survives, race, library))
        for race, library in [
            ("fork", "plugin.so"),
            ("stuck-fork", "plugin_with_gl.so"),
            ("lookups", "plugin_with_gl.so"),
            ("first-calls", "plugin_with_gl.so"),
        ]
    ),
]
