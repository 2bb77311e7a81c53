"""The clients' picture from Python, where ctypes looks every function up."""

from OpenGL import GL, GLUT

GLUT.glutInit()
GLUT.glutInitDisplayMode(GLUT.GLUT_RGBA | GLUT.GLUT_DOUBLE | GLUT.GLUT_ACCUM)
GLUT.glutCreateWindow(b"pyopengl")
bits = GL.glGetIntegerv(GL.GL_ACCUM_RED_BITS)
GL.glClearAccum(0.1, 0.1, 0.1, 0.1)
GL.glClear(GL.GL_ACCUM_BUFFER_BIT)
for i in range(12):
    GL.glClearColor(i < 3, 3 <= i < 7, i >= 7, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glAccum(GL.GL_ACCUM, 0.05)
GL.glAccum(GL.GL_RETURN, 2)
pixel = GL.glReadPixels(5, 5, 1, 1, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)
print("bits", int(bits))
print("pixel", *pixel[:3], "error", GL.glGetError())
