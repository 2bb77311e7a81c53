#include "context/backend_choice.h"

#include "base/log.h"
#include "base/settings.h"
#include "cpu/backend.h"
#include "draw/resources.h"
#include "shader/backend.h"

static BackendPick on_cpu(const char *reason) {
    return (BackendPick){&cpu_backend, .reason = reason};
}

static BackendPick with_shaders(const char *reason) {
    return (BackendPick){&shader_backend, .reason = reason};
}

/* `window` is the window's colour buffer, or NULL for a framebuffer object. */
static BackendPick choose(const Resources *resources, Size size, const ColorBuffer *window) {
    const Capabilities *can = &resources->gl->can;
    BackendChoice choice = settings()->backend;
    const char *obstacle = can->shaders_lack ? can->shaders_lack : resources->shader_failure;
    if (choice == BACKEND_CPU)
        return on_cpu("GLACCUM_BACKEND asks for it");
    if (obstacle && choice == BACKEND_SHADER)
        WARN_ONCE("GLACCUM_BACKEND asks for shaders, but %s; using the CPU instead", obstacle);
    if (obstacle)
        return (BackendPick){&cpu_backend, obstacle, .at_once = resources->shader_failure};
    if (choice == BACKEND_SHADER)
        return with_shaders("GLACCUM_BACKEND asks for it");
    if (max_int(size.width, size.height) > can->max_size)
        return on_cpu("the drawable is larger than the driver's largest texture");
    if (settings()->format != FORMAT_AUTO)
        return with_shaders("GLACCUM_FORMAT names a texture format");
    /*
     * Mesa makes no texture in the format of a window without alpha, so each copy of such a window
     * would cost a shader pass, and reading it back is faster. The exception is a driver like zink,
     * where every copy costs a pass anyway and reading back is slower still.
     */
    const Traits *driver = &resources->gl->driver;
    if (driver->software && can->blit && !driver->copies_by_shader && window && !window->bits[3])
        return on_cpu("a software renderer has no plain copy of a window without alpha");
    return with_shaders("it is the default");
}

Outcome backend_operate(Resources *resources, Buffer *buffer, Operation operation) {
    const ColorBuffer *window = operation.colors->first.window ? &operation.colors->first : NULL;
    operation.pick = choose(resources, operation.size, window);
    Outcome outcome = buffer_operate(buffer, resources, resources->objects, &operation);
    if (outcome != UNSUPPORTED || !resources->shader_failure || operation.pick.at_once)
        return outcome;
    /* Shaders have just failed, so the CPU takes over. */
    operation.pick = choose(resources, operation.size, window);
    return buffer_operate(buffer, resources, resources->objects, &operation);
}
