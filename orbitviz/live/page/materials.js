// Additions to VPython's standard shader: plain alpha blending in place of depth peeling, smooth
// edges, a light for each body, and no far clipping plane.
//
// A vertex's `emissive` chooses the material, `shininess` is the radius in pixels of the line or
// dot that it belongs to, `texpos` is its offset from the middle of that, and `bumpaxis` points to
// the light. On a sphere, `color` is that of its air, and `texpos` is the way in from the outline
// in widths of its halo, then 1 if it has one. The shading follows film/raster.

export const FLAT = 0;
export const BEAD = 1;
export const LIT = 2;
export const SHINING = 3;

/** Nothing nearer the eye than this is drawn. The focus is at 1. */
export const NEAR = 1e-3;

const VERTEX = `
  gl_Position.z = gl_Position.w - 2.0 * ${(NEAR / 2).toExponential()};
  direction = normal;
  material = emissive;
  parameters.x = shininess;
  air = color;
  mat_pos *= gl_Position.w; // divided out again for each pixel, which makes it linear on screen
  if (material > ${BEAD}.5) vcolor.rgb = objectColor.rgb;
`;

const FRAGMENT = `
  vec3 paint = vcolor.rgb;
  vec2 offset = mat_pos * gl_FragCoord.w;
  float cover = 1.0;
  if (material < ${BEAD}.5) {
    cover = unit(shininess + 0.5 - length(offset));
    if (cover == 0.0) discard;
    if (material > ${FLAT}.5) {
      vec2 across = offset / shininess;
      vec3 facing = vec3(across, sqrt(max(0.0, 1.0 - dot(across, across))));
      float day = unit(0.85 * dot(facing, bumpX) + 0.15);
      paint *= 0.34 + 0.66 * day * (1.5 - 0.5 * day);
    }
  } else {
    if (hasTexture != 0.0) paint *= surface(normalize(direction));
    if (material < ${LIT}.5) paint = daylight(paint, dot(normal, bumpX), offset.x, offset.y);
    else paint *= 1.0 - vec3(0.10, 0.30, 0.52) * unit(1.0 + dot(normal, normalize(pos)));
  }
  output_color = vec4(paint, vcolor.a * cover);
`;

const FUNCTIONS = `
  in vec3 direction;
  in vec3 air;
  in float material;

  float unit(float value) {
    return clamp(value, 0.0, 1.0);
  }

  vec3 surface(vec3 at) {
    vec2 place = vec2(atan(-at.z, at.x) / 6.2831853, asin(clamp(at.y, -1.0, 1.0)) / 3.1415927) + 0.5;
    // Longitude jumps by a whole turn at the date line, which must not count as a gradient.
    vec2 dx = dFdx(place), dy = dFdy(place);
    dx.x -= round(dx.x);
    dy.x -= round(dy.x);
    // Meridians crowd together at the poles, where the map holds no more detail for that.
    dx.x *= length(at.xz);
    dy.x *= length(at.xz);
    place.y = clamp(place.y, 0.002, 0.998);
    return textureGrad(texmap, place, dx, dy).rgb;
  }

  vec3 daylight(vec3 paint, float sun, float inward, float hazy) {
    float noon = unit(sun);
    float day = smoothstep(0.0, 1.0, 3.2 * sun + 0.3) * (0.55 + 0.45 * noon * (2.0 - noon));
    paint += (1.0 - day) * (vec3(7.0, 10.0, 18.0) / 255.0 - vec3(0.74, 0.71, 0.66) * paint);
    float rim = unit(1.0 - 0.3 * inward);
    float haze = 0.62 * (0.26 + 0.74 * unit(1.6 * sun + 0.55)) * rim * rim * rim;
    return mix(paint, air, haze * hazy);
  }
`;

function splice(source, old, fresh) {
  if (!source.includes(old)) throw new Error(`This is not VPython 7.6.5: no "${old}" in a shader.`);
  return source.replace(old, fresh);
}

export function extendShaders(shaders) {
  const main = "void main(void)";
  const outputs = "out vec3 direction;\nout vec3 air;\nout float material;\n";
  const vertex = splice(shaders.render_vertex, main, outputs + main);
  shaders.render_vertex = vertex.replace(/}\s*$/, `${VERTEX}}`);
  let fragment = splice(shaders.opaque_render_fragment, main, FUNCTIONS + main);
  fragment = splice(fragment, "lightAt();", "");
  shaders.opaque_render_fragment = splice(fragment, "output_color = vec4( color, 1.0 );", FRAGMENT);
}
