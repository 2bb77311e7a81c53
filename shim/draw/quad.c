#include "draw/quad.h"

static const GLfloat corners[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};

/* Immediate mode heeds none of the program's client arrays. */
static void draw_immediately(const Gl *gl) {
    gl->api.Begin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        gl->api.Vertex2fv(corners[i]);
    gl->api.End();
    /* gl4es holds the quad back, and would otherwise draw it only after its target is detached. */
    if (gl->driver.defers_calls)
        gl->api.Flush();
}

static GLint attribute(const Gl *gl, GLenum name) {
    GLint value = 0;
    gl->api.GetVertexAttribiv(0, name, &value);
    return value;
}

/* GLES 2 has neither gl_VertexID nor immediate mode, so we borrow vertex attribute 0. */
static void draw_from_memory(const Gl *gl) {
    const GladGLContext *api = &gl->api;
    GLuint bound = gl_bound(gl, GL_ARRAY_BUFFER_BINDING);
    GLint enabled = attribute(gl, GL_VERTEX_ATTRIB_ARRAY_ENABLED);
    GLint buffer = attribute(gl, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
    GLint size = attribute(gl, GL_VERTEX_ATTRIB_ARRAY_SIZE);
    GLint type = attribute(gl, GL_VERTEX_ATTRIB_ARRAY_TYPE);
    GLint normalized = attribute(gl, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED);
    GLint stride = attribute(gl, GL_VERTEX_ATTRIB_ARRAY_STRIDE);
    GLint divisor = api->VertexAttribDivisor ? attribute(gl, GL_VERTEX_ATTRIB_ARRAY_DIVISOR) : 0;
    void *pointer = NULL;
    api->GetVertexAttribPointerv(0, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);

    api->BindBuffer(GL_ARRAY_BUFFER, 0);
    api->VertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
    api->EnableVertexAttribArray(0);
    if (divisor)
        api->VertexAttribDivisor(0, 0);
    api->DrawArrays(GL_TRIANGLE_STRIP, 0, 4);

    if (divisor)
        api->VertexAttribDivisor(0, (GLuint)divisor);
    if (!enabled)
        api->DisableVertexAttribArray(0);
    api->BindBuffer(GL_ARRAY_BUFFER, (GLuint)buffer);
    api->VertexAttribPointer(0, size, (GLenum)type, (GLboolean)normalized, stride, pointer);
    api->BindBuffer(GL_ARRAY_BUFFER, bound);
}

void quad_draw(const Gl *gl) {
    if (gl_is_legacy(gl))
        draw_immediately(gl);
    else if (gl_is_es2(gl))
        draw_from_memory(gl);
    else
        gl->api.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}
