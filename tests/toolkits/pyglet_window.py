"""A pyglet window whose config has accumulation bits."""

import ctypes

import pyglet

import scene

size = scene.SIZES[0]
bits = {f"accum_{channel}_size": 16 for channel in ("red", "green", "blue")}
window = pyglet.window.Window(*size, config=pyglet.gl.Config(double_buffer=True, **bits))
window.dispatch_events()

library = pyglet.gl.lib_glx.gl_lib
gl = scene.Scene(lambda name: ctypes.cast(getattr(library, name), ctypes.c_void_p).value)
gl.draw_average(*size)
pixels = gl.read(*size)
scene.report_image(*size, gl.integer(scene.SAMPLES), gl.glGetError(), pixels)
