"""qt.py 5|6 QGLWidget|QOpenGLWidget SAMPLES average|trail"""

import importlib
import sys

import scene

version, widget_name, samples, task = sys.argv[1:]


def qt(module):
    return importlib.import_module(f"PyQt{version}.Qt{module}")


application = qt("Widgets").QApplication([])
if widget_name == "QGLWidget":
    Base = qt("OpenGL").QGLWidget
else:
    Base = qt("Widgets" if version == "5" else "OpenGLWidgets").QOpenGLWidget


class Canvas(Base):
    def __init__(self):
        if widget_name == "QGLWidget":
            wanted = qt("OpenGL").QGLFormat()
            wanted.setAccum(True)
            wanted.setSampleBuffers(samples != "0")
            wanted.setSamples(int(samples))
            super().__init__(wanted)
            # To draw a frame on Wayland, Qt puts a single-sampled framebuffer in its place.
            self.setWindowFlag(qt("Core").Qt.FramelessWindowHint, samples != "0")
        else:  # QSurfaceFormat has no way to ask for the buffer
            super().__init__()
            wanted = qt("Gui").QSurfaceFormat()
            wanted.setSamples(int(samples))
            self.setFormat(wanted)
        self.frames = 0

    def initializeGL(self):
        context = qt("Gui").QOpenGLContext.currentContext()
        self.gl = scene.Scene(lambda name: int(context.getProcAddress(name.encode())))

    def show_next_frame(self):
        wanted = self.frames + 1
        self.update()
        while self.frames < wanted:
            application.processEvents(qt("Core").QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


class Average(Canvas):
    def paintGL(self):
        self.gl.draw_average(self.width(), self.height())
        self.state = self.gl.integer(scene.SAMPLES), self.gl.glGetError()
        self.frames += 1

    def grab_pixels(self):
        """Qt resolves a multisampled widget for this."""
        if widget_name == "QGLWidget":
            self.makeCurrent()
            self.paintGL()
            image = self.grabFrameBuffer()
        else:
            image = self.grabFramebuffer()
        image = image.mirrored().convertToFormat(qt("Gui").QImage.Format.Format_RGBA8888)
        return image.constBits().asstring(image.sizeInBytes())

    def run(self):
        for size in scene.SIZES:
            self.setFixedSize(*size)
            self.show()
            self.show_next_frame()
            pixels = self.grab_pixels()
            scene.report_image(self.width(), self.height(), *self.state, pixels)
        if widget_name == "QGLWidget":
            print("accum", self.format().accum(), "bits", self.gl.integer(scene.ACCUM_RED_BITS))


class Trail(Canvas):
    def initializeGL(self):
        super().initializeGL()
        self.gl.start_white_trail()

    def paintGL(self):
        self.gl.draw_white_trail()
        self.frames += 1

    def run(self):
        self.setFixedSize(*scene.SIZES[0])
        self.show()
        for _ in range(4):
            self.show_next_frame()


canvas = {"average": Average, "trail": Trail}[task]()
canvas.run()
del canvas  # before the application
