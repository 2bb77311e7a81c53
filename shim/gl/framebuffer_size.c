#include "gl/framebuffer_size.h"

#include "base/attributes.h"
#include "gl/errors.h"
#include "gl/framebuffer.h"

#define UNKNOWN_SIZE ((Size){INT_MAX, INT_MAX})

typedef struct {
    GLuint name;
    GLint level;
    GLenum face; /* of a cube map, or 0 */
} Image;

enum { FIRST_CUBE = 4, FIRST_MULTISAMPLED };

static const struct {
    GLenum target, binding;
} texture_kinds[] = {
    {GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D},
    {GL_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE},
    {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY},
    {GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D},
    [FIRST_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP},
    [FIRST_MULTISAMPLED] = {GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_BINDING_2D_MULTISAMPLE},
    {GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY},
    {GL_TEXTURE_CUBE_MAP_ARRAY, GL_TEXTURE_BINDING_CUBE_MAP_ARRAY},
    {GL_TEXTURE_1D, GL_TEXTURE_BINDING_1D},
};

static Size renderbuffer_size(const Gl *gl, GLuint name) {
    Size size = UNKNOWN_SIZE;
    GLuint bound = gl_bound(gl, GL_RENDERBUFFER_BINDING);
    /* A deleted name stays attached, and binding it would create a new object. */
    if (!gl->api.IsRenderbuffer(name))
        return size;
    gl->api.BindRenderbuffer(GL_RENDERBUFFER, name);
    gl->api.GetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &size.width);
    gl->api.GetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT, &size.height);
    gl->api.BindRenderbuffer(GL_RENDERBUFFER, bound);
    return size;
}

/* An empty copy moves no pixel, but is refused at an offset outside the image. */
static bool reaches(const Gl *gl, GLenum target, GLint level, int x, int y) {
    if (target == GL_TEXTURE_2D_ARRAY || target == GL_TEXTURE_3D)
        gl->api.CopyTexSubImage3D(target, level, x, y, 0, 0, 0, 0, 0);
    else
        gl->api.CopyTexSubImage2D(target, level, x, y, 0, 0, 0, 0);
    return gl_take_own_error(gl) == GL_NO_ERROR;
}

static int bisect_extent(const Gl *gl, GLenum target, GLint level, bool vertical) {
    int inside = 0;
    int outside = gl->can.max_size + 1;
    while (outside - inside > 1) {
        int middle = inside + (outside - inside) / 2;
        if (reaches(gl, target, level, vertical ? 0 : middle, vertical ? middle : 0))
            inside = middle;
        else
            outside = middle;
    }
    return inside > 0 && inside < gl->can.max_size ? inside : INT_MAX;
}

static Size bound_image_size(const Gl *gl, GLenum target, GLint level) {
    /* GLES 3.0 has no query for a texture's size. */
    if (gl->can.profile == PROFILE_ES && gl->can.version < 31)
        return (Size){bisect_extent(gl, target, level, false),
                      bisect_extent(gl, target, level, true)};
    Size size = UNKNOWN_SIZE;
    gl->api.GetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &size.width);
    gl->api.GetTexLevelParameteriv(target, level, GL_TEXTURE_HEIGHT, &size.height);
    return size;
}

/* Nothing tells a texture's target but trying to bind it; a no-error context tells nothing. */
static Size size_by_binding(const Gl *gl, Image image) {
    Size size = UNKNOWN_SIZE;
    bool found = false;
    GLenum unit = (GLenum)gl_integer(gl, GL_ACTIVE_TEXTURE);
    gl->api.ActiveTexture(GL_TEXTURE0 + (GLenum)gl->can.first_unit);
    size_t likeliest = gl_integer(gl, GL_SAMPLE_BUFFERS) ? FIRST_MULTISAMPLED : 0;
    for (size_t i = image.face ? FIRST_CUBE : likeliest; !found && i < COUNT_OF(texture_kinds);
         i++) {
        GLenum target = texture_kinds[i].target;
        GLuint bound = gl_bound(gl, texture_kinds[i].binding);
        gl->api.BindTexture(target, image.name);
        found = gl_take_own_error(gl) == GL_NO_ERROR;
        if (!found)
            continue;
        GLenum face = image.face ? image.face : GL_TEXTURE_CUBE_MAP_POSITIVE_X;
        size = bound_image_size(gl, target == GL_TEXTURE_CUBE_MAP ? face : target, image.level);
        size = size.width ? size : UNKNOWN_SIZE;
        gl->api.BindTexture(target, bound);
    }
    gl->api.ActiveTexture(unit);
    return size;
}

static Size texture_size(const Gl *gl, Image image) {
    Size size = UNKNOWN_SIZE;
    if (!gl->api.IsTexture(image.name))
        return size;
    if (!gl->can.direct_state_access || image.face)
        return size_by_binding(gl, image);
    gl->api.GetTextureLevelParameteriv(image.name, image.level, GL_TEXTURE_WIDTH, &size.width);
    gl->api.GetTextureLevelParameteriv(image.name, image.level, GL_TEXTURE_HEIGHT, &size.height);
    return size;
}

static GLint ask(const Gl *gl, GLenum attachment, GLenum name) {
    return attachment_parameter(gl, GL_DRAW_FRAMEBUFFER, attachment, name);
}

static Size attachment_size(const Gl *gl, GLenum attachment) {
    GLint type = ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
    if (type == GL_NONE)
        return UNKNOWN_SIZE;
    Image image = {.name = (GLuint)ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)};
    if (type == GL_RENDERBUFFER)
        return renderbuffer_size(gl, image.name);
    image.level = ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
    image.face = (GLenum)ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE);
    return texture_size(gl, image);
}

static Size smaller(Size a, Size b) {
    return (Size){min_int(a.width, b.width), min_int(a.height, b.height)};
}

Size framebuffer_object_size(const Gl *gl, Size before) {
    Size size = smaller(attachment_size(gl, GL_DEPTH_ATTACHMENT),
                        attachment_size(gl, GL_STENCIL_ATTACHMENT));
    for (int i = 0; i < gl->can.color_attachments; i++)
        size = smaller(size, attachment_size(gl, GL_COLOR_ATTACHMENT0 + (GLenum)i));
    if (size.width == INT_MAX || size.height == INT_MAX) { /* no attachment can be asked */
        GLint viewport[4] = {0};
        gl->api.GetIntegerv(GL_VIEWPORT, viewport);
        size = smaller(size, (Size){max_int(before.width, viewport[0] + viewport[2]),
                                    max_int(before.height, viewport[1] + viewport[3])});
    }
    return size;
}
