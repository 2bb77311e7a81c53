// Evaluates scale * store + bias + the weighted copies, the sum that accum/pending.h explains.
// draw/programs.c defines the capitalised names, differently for each variant of this shader.
// llvmpipe loads every uniform anew for each few pixels, so a variant has only those that it needs.

#if defined(GL_ES) && (!LEGACY || defined(GL_FRAGMENT_PRECISION_HIGH))
precision highp float;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
precision mediump sampler2D;
#endif

#if LEGACY
#define texture texture2D
varying vec2 in_store, in_copy;
#else
in vec2 in_store, in_copy;
out vec4 outputs[OUTPUTS];
#endif

uniform vec4 bias;
uniform vec2 limits;
uniform float scale;
uniform sampler2D store;
#if COPIES > 0
uniform float weights[COPIES];
uniform sampler2D copies[COPIES];
#endif

#if CLAMP_COPIES
// A comparison with NaN is false, so NaN becomes 0.
#define UNIT(x) ((x) > 0.0 ? min(x, 1.0) : 0.0)
vec4 color(vec4 c) {
    return vec4(UNIT(c.r), UNIT(c.g), UNIT(c.b), UNIT(c.a));
}
#else
#define color(c) (c)
#endif

#if GENERAL
#define IF_USED(factor) if (factor != 0.0)
#else
#define IF_USED(factor)
#endif

// On llvmpipe texture() is faster than texelFetch().
#if UNWEIGHTED
#define COPY(i) sum += color(texture(copies[i], in_copy))
#else
#define COPY(i) IF_USED(weights[i]) sum += weights[i] * color(texture(copies[i], in_copy))
#endif

void main() {
    vec4 sum = vec4(0.0);
    ADD_COPIES
#if STORE
    IF_USED(scale) sum += scale * texture(store, in_store);
#endif
#if BIAS
    sum += bias;
#endif
    sum = IN_RANGE(sum);
#if LEGACY
    gl_FragColor = sum;
#else
    WRITE_OUTPUTS
#endif
}
