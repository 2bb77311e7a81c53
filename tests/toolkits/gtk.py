"""gtk.py average|trail: a GtkGLArea, whose core context gets its functions from libepoxy."""

import ctypes
import importlib
import sys

import gi

import scene

gi.require_version("Gtk", "3.0")
Gtk = importlib.import_module("gi.repository.Gtk")
epoxy = ctypes.CDLL("libepoxy.so.0")
gl = scene.Scene(lambda name: ctypes.c_void_p.in_dll(epoxy, f"epoxy_{name}").value)

area = Gtk.GLArea()
window = Gtk.Window(resizable=False, decorated=False)
window.add(area)
frames = []  # the size of each


def size():
    return area.get_allocated_width(), area.get_allocated_height()


def show_next_frame(wanted_size):
    count = frames.count(wanted_size)
    area.set_size_request(*wanted_size)
    window.show_all()
    area.queue_render()
    while frames.count(wanted_size) == count:
        Gtk.main_iteration()


def render_average(area, context):
    gl.draw_average(*size())
    if size() in scene.SIZES and size() not in frames:
        pixels = gl.read(*size())
        scene.report_image(*size(), gl.integer(scene.SAMPLES), gl.glGetError(), pixels)
    frames.append(size())
    return True


def realize_trail(area):
    area.make_current()
    gl.start_white_trail()


def render_trail(area, context):
    gl.draw_white_trail()
    frames.append(size())
    return True


if sys.argv[1] == "average":
    area.connect("render", render_average)
    for each_size in scene.SIZES:
        show_next_frame(each_size)
else:
    area.connect("realize", realize_trail)
    area.connect("render", render_trail)
    for _ in range(4):
        show_next_frame(scene.SIZES[0])
