"""A GtkGLArea. It has a core context and no way to ask for the buffer; GL comes from libepoxy."""

import ctypes
import importlib

import gi

import scene

gi.require_version("Gtk", "3.0")
Gtk = importlib.import_module("gi.repository.Gtk")
epoxy = ctypes.CDLL("libepoxy.so.0")
gl = scene.Scene(lambda name: ctypes.c_void_p.in_dll(epoxy, f"epoxy_{name}").value)
reported = []


def render(area, context):
    size = area.get_allocated_width(), area.get_allocated_height()
    gl.draw_average(*size)
    if size in scene.SIZES and size not in reported:
        pixels = gl.read(*size)
        scene.report_image(*size, gl.integer(scene.SAMPLES), gl.glGetError(), pixels)
        reported.append(size)
    return True


area = Gtk.GLArea()
area.connect("render", render)
window = Gtk.Window(resizable=False, decorated=False)
window.add(area)
for size in scene.SIZES:
    area.set_size_request(*size)
    window.show_all()
    while size not in reported:
        Gtk.main_iteration()
