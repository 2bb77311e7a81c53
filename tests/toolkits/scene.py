"""What the toolkit clients in Python draw and report, as in scene.h."""

import ctypes
from ctypes import c_float, c_int, c_uint, c_void_p

SIZES = [(160, 48), (200, 70)]

ACCUM, RETURN, MULT = 0x100, 0x102, 0x103
ACCUM_BUFFER_BIT, COLOR_BUFFER_BIT = 0x200, 0x4000
SCISSOR_TEST, SAMPLES, DRAW_FRAMEBUFFER_BINDING = 0xC11, 0x80A9, 0x8CA6
RGBA, UNSIGNED_BYTE, ACCUM_RED_BITS = 0x1908, 0x1401, 0xD58

ARGUMENTS = {
    "glAccum": [c_uint, c_float],
    "glClear": [c_uint],
    "glClearAccum": [c_float] * 4,
    "glClearColor": [c_float] * 4,
    "glDisable": [c_uint],
    "glEnable": [c_uint],
    "glGetError": [],
    "glGetIntegerv": [c_uint, c_void_p],
    "glReadPixels": [c_int] * 4 + [c_uint, c_uint, c_void_p],
    "glScissor": [c_int] * 4,
}


class Scene:
    def __init__(self, address_of):
        """`address_of` is the toolkit's own way to find a GL function."""
        for name, arguments in ARGUMENTS.items():
            setattr(self, name, ctypes.CFUNCTYPE(c_uint, *arguments)(address_of(name)))

    def integer(self, name):
        value = c_int()
        self.glGetIntegerv(name, ctypes.byref(value))
        return value.value

    def fill(self, red, green, blue):
        self.glClearColor(red / 255, green / 255, blue / 255, 1)
        self.glClear(COLOR_BUFFER_BIT)

    def clear_accum(self, level):
        self.glClearAccum(level, level, level, level)
        self.glClear(ACCUM_BUFFER_BIT)

    def draw_average(self, width, height):
        self.clear_accum(0)
        self.fill(240, 0, 0)
        self.glScissor(0, 0, width // 2, height // 2)
        self.glEnable(SCISSOR_TEST)
        self.fill(255, 255, 255)
        self.glDisable(SCISSOR_TEST)
        self.glAccum(ACCUM, 1 / 3)
        for color in ((0, 120, 0), (0, 0, 60)):
            self.fill(*color)
            self.glAccum(ACCUM, 1 / 3)
        self.glAccum(RETURN, 1)

    def start_white_trail(self):
        print("framebuffer", self.integer(DRAW_FRAMEBUFFER_BINDING))
        self.fill(0, 0, 0)
        print("cleared", self.glGetError())
        self.clear_accum(1)
        print("cleared", self.glGetError())

    def draw_white_trail(self):
        """White on a buffer that starts white must stay white."""
        self.fill(255, 255, 255)
        self.glAccum(MULT, 0.9)
        self.glAccum(ACCUM, 0.1)
        self.glAccum(RETURN, 1)
        print("level", self.read(1, 1)[0], "error", self.glGetError())

    def read(self, width, height):
        pixels = ctypes.create_string_buffer(width * height * 4)
        self.glReadPixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, pixels)
        return pixels.raw


def report_image(width, height, samples, error, pixels):
    print("image", width, height, samples, error, pixels.hex(), flush=True)
