// A strip of four vertices that covers the viewport. On llvmpipe, interpolated texture coordinates
// make a pass a sixth faster than ones computed from gl_FragCoord.

#if LEGACY
#define OUT varying
#else
#define OUT out
#endif

#if LEGACY && defined(GL_ES)
attribute vec2 vertex;
#else
#define vertex gl_Vertex.xy
#endif

// The texture coordinates at two opposite corners, (-1, -1) and (1, 1).
uniform vec4 store_area, copy_area;
OUT vec2 in_store, in_copy;

void main() {
#if LEGACY
    vec2 corner = vertex * 0.5 + 0.5;
#else
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
#endif
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
    in_store = mix(store_area.xy, store_area.zw, corner);
    in_copy = mix(copy_area.xy, copy_area.zw, corner);
}
