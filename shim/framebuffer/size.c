#include "framebuffer/size.h"

#include "base/attributes.h"
#include "driver/errors.h"
#include "framebuffer/bound.h"

#define UNKNOWN_SIZE ((Size){INT_MAX, INT_MAX})

typedef struct {
    GLuint name;
    GLint level;
    GLenum face; /* the face of a cube map, or 0 */
    Size most;   /* a search for the image's size need not look beyond this */
} Image;

typedef struct {
    GLenum target, binding;
} TextureKind;

enum { MOST_KINDS = 9 };

/* Lists the texture targets of this context that the image could belong to, the likeliest first. */
static int list_texture_kinds(const Gl *gl, Image image, TextureKind kinds[MOST_KINDS]) {
    const GladGLContext *api = &gl->api;
    bool es = gl_is_es(gl);
    int version = gl->can.version;
    /*
     * GL_TEXTURE_2D stays possible even if the framebuffer is multisampled, because
     * EXT_multisampled_render_to_texture can make it so with a plain 2D texture.
     */
    bool multisampled = !image.face && gl->can.sample_mask && framebuffer_is_multisampled(gl);
    bool cube_arrays = api->ARB_texture_cube_map_array || api->OES_texture_cube_map_array ||
                       api->EXT_texture_cube_map_array || (es && version >= 32);
    const struct {
        bool possible;
        TextureKind kind;
    } all[MOST_KINDS] = {
        {multisampled, {GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_BINDING_2D_MULTISAMPLE}},
        {!image.face, {GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D}},
        {es || version >= 13, {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP}},
        {!es && (version >= 31 || api->ARB_texture_rectangle),
         {GL_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE}},
        {version >= 30 || api->EXT_texture_array,
         {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY}},
        {version >= (es ? 30 : 12) || api->OES_texture_3D, {GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D}},
        {multisampled && (!es || version >= 32 || api->OES_texture_storage_multisample_2d_array),
         {GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY}},
        {cube_arrays && version >= 30,
         {GL_TEXTURE_CUBE_MAP_ARRAY, GL_TEXTURE_BINDING_CUBE_MAP_ARRAY}},
        {!es, {GL_TEXTURE_1D, GL_TEXTURE_BINDING_1D}},
    };
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].possible)
            kinds[count++] = all[i].kind;
    }
    return count;
}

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

/*
 * Whether the bound texture's image reaches as far as (x, y). An empty copy moves no pixel, but GL
 * refuses it at an offset outside the image.
 */
static bool reaches(const Gl *gl, GLenum target, GLint level, int x, int y) {
    if (target == GL_TEXTURE_2D_ARRAY || target == GL_TEXTURE_3D)
        gl->api.CopyTexSubImage3D(target, level, x, y, 0, 0, 0, 0, 0);
    else
        gl->api.CopyTexSubImage2D(target, level, x, y, 0, 0, 0, 0);
    return gl_take_own_error(gl) == GL_NO_ERROR;
}

/*
 * Finds the image's width or height by bisection, or gives INT_MAX if it cannot. The first two
 * probes are at `most` and one below. The caller sets `most` to one more than the last known size,
 * so those two settle it if the size has not changed.
 */
static int search_extent(const Gl *gl, GLenum target, Image image, bool vertical) {
    int inside = 0;
    int outside = min_int(vertical ? image.most.height : image.most.width, gl->can.max_size) + 1;
    for (int probes = 0; outside - inside > 1; probes++) {
        int next = probes < 2 ? outside - 1 : inside + (outside - inside) / 2;
        if (reaches(gl, target, image.level, vertical ? 0 : next, vertical ? next : 0))
            inside = next;
        else
            outside = next;
    }
    return inside > 0 && inside < gl->can.max_size ? inside : INT_MAX;
}

static Size bound_image_size(const Gl *gl, GLenum target, Image image) {
    /* Before 3.1, GLES has no query for a texture's size. */
    if (gl_is_es(gl) && gl->can.version < 31)
        return (Size){search_extent(gl, target, image, false),
                      search_extent(gl, target, image, true)};
    Size size = UNKNOWN_SIZE;
    gl->api.GetTexLevelParameteriv(target, image.level, GL_TEXTURE_WIDTH, &size.width);
    gl->api.GetTexLevelParameteriv(target, image.level, GL_TEXTURE_HEIGHT, &size.height);
    return size;
}

/*
 * Binds the texture and returns the index of its target in `kinds`, or -1. The only way to learn a
 * texture's target is to try binding it. A wrong target is an error, except in a no-error context,
 * where Mesa binds the texture to its own target instead. So we look where it has landed.
 */
static int bind_to_its_target(const Gl *gl, GLuint name, const TextureKind *kinds, int count) {
    for (int tried = 0; tried < count; tried++) {
        gl->api.BindTexture(kinds[tried].target, name);
        if (gl_take_own_error(gl))
            continue;
        for (int i = 0; i < count; i++) {
            if (gl_bound(gl, kinds[i].binding) == name)
                return i;
        }
    }
    return -1;
}

static Size size_by_binding(const Gl *gl, Image image) {
    if (!gl->api.ActiveTexture)
        return UNKNOWN_SIZE;
    TextureKind kinds[MOST_KINDS];
    GLuint bound[MOST_KINDS];
    int count = list_texture_kinds(gl, image, kinds);
    GLenum unit = (GLenum)gl_integer(gl, GL_ACTIVE_TEXTURE);
    gl->api.ActiveTexture(GL_TEXTURE0 + (GLenum)gl->can.first_unit);
    for (int i = 0; i < count; i++)
        bound[i] = gl_bound(gl, kinds[i].binding);
    Size size = {0};
    int found = bind_to_its_target(gl, image.name, kinds, count);
    if (found >= 0) {
        GLenum target = kinds[found].target;
        GLenum face = image.face ? image.face : GL_TEXTURE_CUBE_MAP_POSITIVE_X;
        size = bound_image_size(gl, target == GL_TEXTURE_CUBE_MAP ? face : target, image);
        gl->api.BindTexture(target, bound[found]);
    }
    gl_restore_unit(gl, unit);
    return size.width ? size : UNKNOWN_SIZE;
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

static Size attachment_size(const Gl *gl, GLenum attachment, Size most) {
    GLint type = ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
    if (type == GL_NONE)
        return UNKNOWN_SIZE;
    Image image = {(GLuint)ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME),
                   .most = most};
    if (type == GL_RENDERBUFFER)
        return renderbuffer_size(gl, image.name);
    image.level = ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
    image.face = (GLenum)ask(gl, attachment, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE);
    return texture_size(gl, image);
}

static Size smaller(Size a, Size b) {
    return (Size){min_int(a.width, b.width), min_int(a.height, b.height)};
}

static Size smallest_attachment(const Gl *gl, Size most) {
    Size size = smaller(attachment_size(gl, GL_DEPTH_ATTACHMENT, most),
                        attachment_size(gl, GL_STENCIL_ATTACHMENT, most));
    for (int i = 0; i < gl->can.color_attachments; i++)
        size = smaller(size, attachment_size(gl, GL_COLOR_ATTACHMENT0 + (GLenum)i, most));
    return size;
}

Size framebuffer_object_size(const Gl *gl, Size before) {
    Size grown = {before.width + 1, before.height + 1};
    Size size = smallest_attachment(gl, grown);
    if (size.width == grown.width || size.height == grown.height)
        size = smallest_attachment(gl, UNKNOWN_SIZE);
    if (size.width == INT_MAX || size.height == INT_MAX) { /* no attachment can be asked */
        GLint viewport[4] = {0};
        gl->api.GetIntegerv(GL_VIEWPORT, viewport);
        size = smaller(size, (Size){max_int(before.width, viewport[0] + viewport[2]),
                                    max_int(before.height, viewport[1] + viewport[3])});
    }
    return size;
}
