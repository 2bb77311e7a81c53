"""Installs from a fresh clone and from the Debian packages, with the source gone."""

import os
import shutil

import harness
from cases.build_systems import assert_cmake_recipe_works
from cases.launcher import NO_DISPLAY, assert_serves, folder
from cases.loaders import command_of
from harness import ROOT, succeed

AS_ROOT = [] if os.getuid() == 0 else ["sudo"]


def clone(place):
    succeed(["git", "-c", "safe.directory=*", "clone", "-q", ROOT, place / "source"])
    shutil.copytree(place / "source/examples", place / "examples")
    return place / "source"


def assert_installed(launcher, place, env):
    for name in ("libgl", "opengl_egl", "egl_32"):
        assert_serves([launcher, "--mode=always", "env", *command_of(name)])
    assert "works" in succeed([launcher, "--check"], NO_DISPLAY).stdout
    assert "accumulation buffer" in succeed(["man", "glaccum"], env).stdout
    build = "cc core_profile.c headless.c $(pkg-config --cflags --libs glaccum epoxy) && ./a.out"
    assert "+" in succeed(["sh", "-c", build], env, cwd=place / "examples").stdout


def test_from_a_fresh_clone():
    with folder() as place:
        prefix = place / "prefix"
        source = clone(place)
        succeed(["make", "-j2", "-C", source, "install", "install-lib32", f"PREFIX={prefix}"])
        shutil.rmtree(source)
        env = {
            "PKG_CONFIG_PATH": prefix / "lib/pkgconfig",
            "LD_LIBRARY_PATH": prefix / "lib",
            "MANPATH": prefix / "share/man",
        }
        assert_installed(prefix / "bin/glaccum", place, env)


def test_from_the_debian_packages():
    assert not os.path.exists("/usr/bin/glaccum"), "this test would remove the installed glaccum"
    with folder() as place:
        source = clone(place)
        succeed(["make", "-C", source, "deb"], timeout=900)
        succeed(["make", "-C", source, "deb", "DEB_ARCH=i386"], timeout=900)
        succeed(["lintian", "--fail-on", "error", *source.glob("build/deb/*.changes")])
        packages = [
            shutil.move(path, place)
            for path in source.glob("build/deb/*.deb")
            if "dbgsym" not in path.name
        ]
        shutil.rmtree(source)
        try:
            succeed([*AS_ROOT, "dpkg", "--force-unsafe-io", "--path-include=*", "-i", *packages])
            assert_installed("/usr/bin/glaccum", place, {})
            assert_cmake_recipe_works("/usr")
        finally:
            names = ["glaccum", "libglaccum-dev", "libglaccum0:amd64", "libglaccum0:i386"]
            succeed([*AS_ROOT, "dpkg", "--purge", *names])


CASES = harness.cases_of(globals())
