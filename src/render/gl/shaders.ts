import { quadStride } from '../geometry/quads.ts'

/** The layout of the texture that holds a layer's quads. */
export const quadsInRow = 256
export const texelsInQuad = quadStride / 4

/** A layer uses this mapping when projective mapping is off, or impossible for a quad. */
export type Mapping = 'affine' | 'bilinear'

const varyings = (direction: 'in' | 'out'): string => `
${direction} vec3 vPlace;
flat ${direction} vec4 vBounds;
flat ${direction} vec4 vTint;
#ifdef BILINEAR
${direction} vec2 vOffset;
flat ${direction} vec4 vSides;
flat ${direction} vec4 vTwist;
flat ${direction} vec4 vShown;
#endif

float cross2(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }
`

const vertex = `
uniform highp sampler2D uQuads;
uniform vec4 uCamera;
uniform vec2 uTexel;
uniform float uProjective;
${varyings('out')}
vec4 cells(int texel) {
    int quad = gl_VertexID >> 2;
    ivec2 at = ivec2((quad % ${quadsInRow}) * ${texelsInQuad} + texel, quad / ${quadsInRow});
    return texelFetch(uQuads, at, 0);
}

void main() {
    vec4 leftEdge = cells(0), rightEdge = cells(1), region = cells(2), slice = cells(3);
    vec2 p0 = leftEdge.xy, p1 = leftEdge.zw, p2 = rightEdge.xy, p3 = rightEdge.zw;
    bool right = (gl_VertexID & 2) != 0, top = ((gl_VertexID + 1) & 2) != 0;
    vec2 corner = vec2(right, top);
    vec2 position = right ? (top ? p2 : p3) : (top ? p1 : p0);
    vec4 shown = mix(region.xyxy, region.zwzw, slice);

    // A corner's homogeneous w is in proportion to the triangle that the other three form.
    vec4 areas = vec4(
        cross2(p1 - p2, p3 - p2), cross2(p2 - p3, p0 - p3),
        cross2(p3 - p0, p1 - p0), cross2(p0 - p1, p2 - p1));
    float winding = areas.x + areas.z < 0.0 ? -1.0 : 1.0;
    areas *= winding;
    float least = min(min(areas.x, areas.y), min(areas.z, areas.w));
    float most = max(max(areas.x, areas.y), max(areas.z, areas.w));
    bool projective = uProjective > 0.5 && least > 1e-4 * most;
    float weight = projective ? most / areas[gl_VertexID & 3] : 1.0;

#ifdef BILINEAR
    // A dented or crossed quad is not its two triangles, so its whole bounding box is searched.
    bool folded = least < -1e-4 * most;
    if (folded) {
        position = mix(min(min(p0, p1), min(p2, p3)), max(max(p0, p1), max(p2, p3)), corner);
    }
    vOffset = position - p0;
    vSides = vec4(p3 - p0, p1 - p0);
    vTwist = vec4((p2 - p1) - (p3 - p0), projective ? 0.0 : winding, folded ? 1.0 : 0.0);
    vShown = shown;
#endif

    // Samples stay half a texel inside the sprite, so that its neighbours never bleed in.
    vec2 middle = (region.xy + region.zw) / 2.0;
    vec2 reach = max(abs(region.zw - region.xy) - uTexel, 0.0) / 2.0;
    vBounds = vec4(middle - reach, middle + reach);

    vec2 tint = cells(4).xy;
    int color = int(tint.x);
    vTint = vec4(vec3(color >> 16, (color >> 8) & 255, color & 255) / 255.0, 1.0) * tint.y;
    vPlace = vec3(mix(shown.xy, shown.zw, corner), 1.0) * weight;
    gl_Position = vec4((position - uCamera.zw) * uCamera.xy, 0.0, 1.0);
}
`

const fragment = `
uniform sampler2D uTexture;
out vec4 finalColor;
${varyings('in')}
#ifdef BILINEAR
// Solves offset = across * u + up * v + twist * u * v on the sheet with this winding.
vec2 unmap(float winding) {
    vec2 across = vSides.xy, up = vSides.zw, twist = vTwist.xy;
    float a = cross2(twist, up);
    float b = cross2(across, up) + cross2(vOffset, twist);
    float c = cross2(vOffset, across);
    float discriminant = b * b - 4.0 * a * c;
    if (discriminant < 0.0 && vTwist.w > 0.5) return vec2(-1.0);
    float root = winding * sqrt(max(discriminant, 0.0));
    // Each form of the same root is used where it subtracts nothing.
    float v = b * winding > 0.0 ? -2.0 * c / (b + root) : (root - b) / (2.0 * a);
    vec2 row = across + twist * v;
    return vec2(dot(vOffset - up * v, row) / max(dot(row, row), 1e-30), v);
}

// Where the edges cross, a whole row shrinks to a point, and is a false root for every pixel.
bool isInside(vec2 share) {
    vec2 miss = vSides.xy * share.x + (vSides.zw + vTwist.xy * share.x) * share.y - vOffset;
    return all(lessThanEqual(abs(share - 0.5), vec2(0.5))) && dot(miss, miss) < 1e-6;
}
#endif

void main() {
    vec2 place = vPlace.xy / vPlace.z;
    vec4 tint = vTint;
#ifdef BILINEAR
    if (vTwist.z != 0.0) {
        vec2 share = unmap(vTwist.z);
        if (vTwist.w > 0.5 && !isInside(share)) {
            share = unmap(-vTwist.z);
            if (!isInside(share)) {
                share = vec2(0.0);
                tint = vec4(0.0);
            }
        }
        place = mix(vShown.xy, vShown.zw, share);
    }
#endif
    // Only text has mipmaps, and the bias keeps it crisp.
    finalColor = texture(uTexture, clamp(place, vBounds.xy, vBounds.zw), -0.6) * tint;
}
`

export const shaderSources = (mapping: Mapping): { vertex: string; fragment: string } => {
    const header = `#version 300 es\nprecision highp float;\n#define ${mapping.toUpperCase()}\n`
    return { vertex: header + vertex, fragment: header + fragment }
}
