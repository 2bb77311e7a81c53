"""The recipes of docs/ci.md, as it prints them, from a copy that was installed and then moved."""

import contextlib
import re
import shutil
import sys

import harness
from cases.launcher import folder, make
from harness import ROOT, config, describe, run, succeed

CMAKE_START = "cmake_minimum_required(VERSION 3.13)\nproject(user C)\n"


def recipe(language):
    (text,) = re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / "docs/ci.md").read_text(), re.M | re.S
    )
    return text


@harness.once
def installed():
    place = config.servers.enter_context(folder())
    make("install", f"PREFIX={place}/first")
    return (place / "first").rename(place / "moved")


@contextlib.contextmanager
def project(files):
    with folder() as place:
        for name in ("render.c", "egl_pbuffer.h"):
            shutil.copy(ROOT / "tests/clients" / name, place)
        for name, text in files.items():
            (place / name).write_text(text)
        yield place


def build_with_cmake(place, prefix=None):
    succeed(["cmake", "-B", "b", f"-DCMAKE_PREFIX_PATH={prefix or installed()}"], cwd=place)
    succeed(["cmake", "--build", "b"], cwd=place)


def assert_cmake_recipe_works(prefix=None):
    with project({"CMakeLists.txt": CMAKE_START + recipe("cmake")}) as place:
        build_with_cmake(place, prefix)
        assert "0 tests failed out of 2" in succeed(["ctest"], cwd=place / "b").stdout
        assert run([place / "b/render"]).returncode == 1, "it must need the launcher"


def test_the_cmake_recipe():
    assert_cmake_recipe_works()


def test_cmake_puts_the_library_first_wherever_it_is_listed():
    lists = f"""{CMAKE_START}
        find_package(glaccum 1.4 REQUIRED)
        find_package(glaccum 99 QUIET)
        if(glaccum_FOUND)
          message(FATAL_ERROR "found a release that does not exist")
        endif()
        find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
        add_link_options(LINKER:--as-needed)
        add_executable(last render.c)
        target_link_libraries(last OpenGL::GL OpenGL::EGL glaccum::glaccum)
        add_library(renderer SHARED render.c)
        target_compile_definitions(renderer PRIVATE LIBRARY)
        target_link_libraries(renderer PUBLIC glaccum::glaccum OpenGL::GL)
        add_executable(host render.c)
        target_compile_definitions(host PRIVATE HOST)
        target_link_libraries(host OpenGL::GL OpenGL::EGL renderer)
    """
    with project({"CMakeLists.txt": lists}) as place:
        build_with_cmake(place)
        for name in ("last", "host"):
            assert not succeed([place / "b" / name]).stderr


def test_the_meson_recipe():
    with folder() as place:  # glaccum.pc names its prefix, so this copy stays where it is
        make("install", f"PREFIX={place}")
        env = {"PKG_CONFIG_PATH": place / "lib/pkgconfig"}
        env["PATH"] = f"{place}/bin:{config.environment['PATH']}"
        with project({"meson.build": "project('user', 'c')\n" + recipe("meson")}) as source:
            succeed(["meson", "setup", "b"], env, cwd=source)
            assert re.search(
                r"Ok: +2\b", succeed(["meson", "test", "-C", "b"], env, cwd=source).stdout
            )
            assert run([source / "b/render"]).returncode == 1, "it must need the launcher"


def ours():
    lib = installed() / "lib"
    return [f"-I{installed()}/include", f"-L{lib}", f"-Wl,-rpath,{lib}", "-lglaccum"]


def test_the_header_keeps_the_library_when_it_comes_before_a_loader():
    glad = [f"-I{config.built('glad/include')}", config.built("glad/src/gl.c")]
    loaders = {"<epoxy/gl.h>": ["-lepoxy"], "<glad/gl.h>": glad}
    pruning = ["-O2", "-flto", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"]
    with project({}) as place:
        for header, words in loaders.items():
            for flags in ([], pruning):
                command = ["cc", *flags, f"-DLOADER={header}", "render.c", "-Wl,--as-needed"]
                succeed([*command, *ours(), *words, "-lEGL"], cwd=place)
                assert not succeed([place / "a.out"]).stderr


LIKE_QT = """
#include <GL/gl.h>
struct Functions { void glClear(GLbitfield mask) { ::glClear(mask); } };
#include <glaccum.h>
void draw(Functions *f) { f->glClear(GL_COLOR_BUFFER_BIT); glaccum_accum(GL_RETURN, 1); }
"""


def test_a_macro_leaves_the_gl_names_alone():
    with project({"qt.cpp": LIKE_QT}) as place:
        command = ["c++", "-Wall", "-Wextra", "-Werror", "-c", ours()[0], "qt.cpp"]
        assert "glaccum_clear" in run(command, cwd=place).stderr
        succeed([*command, "-DGLACCUM_NO_GL_NAMES"], cwd=place)


def test_a_program_must_link_us_too_where_only_its_library_does():
    with project({}) as place:
        library = ["-DLIBRARY", "-shared", "-fPIC", "-o", "librenderer.so"]
        succeed(["cc", *library, "render.c", *ours(), "-lGL"], cwd=place)
        host = ["cc", "-DHOST", "render.c", "-L.", f"-Wl,-rpath,{place}", "-lrenderer"]
        succeed([*host, "-lGL", "-lEGL"], cwd=place)
        assert run([place / "a.out"]).returncode == 1
        succeed([installed() / "bin/glaccum", "--strict", place / "a.out"])
        succeed([*host, *ours(), "-lGL", "-lEGL"], cwd=place)
        succeed([place / "a.out"])


PYTHON_DRAWS = """
import os
from ctypes import CDLL, byref, c_float, c_int, c_uint, c_void_p, create_string_buffer
egl, gl = CDLL("libEGL.so.1"), CDLL("libOpenGL.so.0")
egl.eglGetPlatformDisplay.restype = egl.eglCreatePbufferSurface.restype = c_void_p
egl.eglCreateContext.restype = c_void_p
display, config = c_void_p(egl.eglGetPlatformDisplay(0x31DD, None, None)), c_void_p()
egl.eglInitialize(display, None, None)
egl.eglBindAPI(0x30A2)
wanted = (c_int * 5)(0x3033, 1, 0x3021, 8, 0x3038)
egl.eglChooseConfig(display, wanted, byref(config), 1, byref(c_int()))
size = (c_int * 5)(0x3057, 8, 0x3056, 8, 0x3038)
surface = c_void_p(egl.eglCreatePbufferSurface(display, config, size))
context = c_void_p(egl.eglCreateContext(display, config, None, None))
egl.eglMakeCurrent(display, surface, surface, context)
os.environ["GLACCUM_LOG"] = LATE_LOG
accum = glaccum.glaccum_accum if "glaccum" in dir() else gl.glAccum
gl.glClearColor(*[c_float(1)] * 4)
gl.glClear(0x4000)
accum(c_uint(0x101), c_float(0.25))
accum(c_uint(0x102), c_float(1))
pixel = create_string_buffer(4)
gl.glReadPixels(0, 0, 1, 1, 0x1908, 0x1401, pixel)
print(pixel.raw[0])
"""


def test_python():
    def draws(start, before="", late_log="warn"):
        command = [
            *start,
            sys.executable,
            "-c",
            f"LATE_LOG = '{late_log}'\n{before}\n{PYTHON_DRAWS}",
        ]
        result = succeed(command, {"LD_LIBRARY_PATH": installed() / "lib"})
        return int(result.stdout), describe(result).count("glaccum: info: version")

    launcher = [installed() / "bin/glaccum", "--strict"]
    assert draws(launcher, late_log="info") == (64, 0), "the settings were read before"
    assert draws(launcher, "import os; os.environ['GLACCUM_LOG'] = 'info'") == (64, 1)
    assert draws([], recipe("python")) == (64, 0)
    assert draws([], "import ctypes; ctypes.CDLL('libglaccum.so.0', ctypes.RTLD_GLOBAL)") == (
        255,
        0,
    )
    assert draws([], "import os; os.environ['LD_PRELOAD'] = 'libglaccum.so.0'") == (255, 0)


CASES = harness.cases_of(globals())
