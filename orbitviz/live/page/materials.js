// Additions to VPython's standard shader: plain alpha blending in place of depth peeling, smooth
// edges, a light for each body, and no far clipping plane.
//
// A vertex's `emissive` chooses the material, `shininess` is the radius in pixels of the line or
// dot that it belongs to, `texpos` is its offset from the middle of that, and `bumpaxis` points to
// the light. On a sphere, `color` is that of its air, and `texpos` is the way in from the outline
// in widths of its halo, then 1 if it has one. The rest of a sphere is in uniforms.
// The shading follows film/raster.

export const SOFT = -1;
export const FLAT = 0;
export const BEAD = 1;
export const LIT = 2;
export const SHINING = 3;

export const MOST_SHADOWS = 4;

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
    if (material < ${SOFT + 0.5}) {
      cover = pow(unit(1.0 - dot(offset, offset) / pow(shininess + 0.5, 2.0)), 3.0);
    }
    if (cover == 0.0) discard;
    if (material > ${FLAT}.5) {
      vec2 across = offset / shininess;
      vec3 facing = vec3(across, sqrt(max(0.0, 1.0 - dot(across, across))));
      float day = unit(0.85 * dot(facing, bumpX) + 0.15);
      paint *= 0.34 + 0.66 * day * (1.5 - 0.5 * day);
    }
  } else {
    vec4 map = hasTexture != 0.0 ? surface(normalize(direction)) : vec4(1.0);
    paint *= map.rgb;
    if (material < ${LIT}.5) {
      paint = daylight(paint, 2.0 - 2.0 * map.a, normal, normalize(pos), bumpX, offset);
    } else {
      paint *= 1.0 - vec3(0.10, 0.30, 0.52) * unit(1.0 + dot(normal, normalize(pos)));
    }
  }
  output_color = vec4(paint, vcolor.a * cover);
  if (adding) output_color *= vec4(vec3(output_color.a), max(paint.r, max(paint.g, paint.b)));
`;

const FUNCTIONS = `
  in vec3 direction;
  in vec3 air;
  in float material;
  uniform bool adding; // whether light is added to what is there
  uniform vec2 planet; // how dark its night is, and 1 if it is inhabited
  uniform vec3 shadowAxes[${MOST_SHADOWS}];
  uniform vec3 shadowSizes[${MOST_SHADOWS}]; // deepest, end and depth

  float unit(float value) {
    return clamp(value, 0.0, 1.0);
  }

  vec4 surface(vec3 at) {
    vec2 place = vec2(atan(-at.z, at.x) / 6.2831853, asin(clamp(at.y, -1.0, 1.0)) / 3.1415927) + 0.5;
    // Longitude jumps by a whole turn at the date line, which must not count as a gradient.
    vec2 dx = dFdx(place), dy = dFdy(place);
    dx.x -= round(dx.x);
    dy.x -= round(dy.x);
    // Meridians crowd together at the poles, where the map holds no more detail for that.
    dx.x *= length(at.xz);
    dy.x *= length(at.xz);
    place.y = clamp(place.y, 0.002, 0.998);
    return textureGrad(texmap, place, dx, dy);
  }

  float unshadowed(vec3 normal, vec3 light) {
    vec3 across = normal - dot(normal, light) * light;
    float through = 1.0;
    for (int i = 0; i < ${MOST_SHADOWS}; i++) {
      vec3 size = shadowSizes[i];
      float inside = size.y - distance(across, shadowAxes[i]);
      through *= 1.0 - size.z * unit(inside / max(size.y - size.x, 1e-4));
    }
    return through;
  }

  vec3 daylight(vec3 paint, float lamps, vec3 normal, vec3 ray, vec3 light, vec2 halo) {
    float facing = dot(normal, light), noon = unit(facing), slant = -dot(normal, ray);
    float sun = smoothstep(0.0, 1.0, 3.2 * facing + 0.3) * unshadowed(normal, light);
    float night = (1.0 - sun * (0.45 + 0.55 * noon * (2.0 - noon))) * planet.x;
    float sea = unit((255.0 * (paint.b - paint.r) - 70.0) * 0.025);
    paint += night * (vec3(6.0, 9.0, 17.0) / 255.0 - vec3(0.78, 0.75, 0.69) * paint);
    float sheen = pow(unit(dot(reflect(ray, normal), light)), 8.0);
    float glint = sea * sun * (30.0 * sheen + 130.0 * pow(sheen, 8.0)) / 255.0;
    lamps *= (1.0 - sun) * (1.0 - sun);
    paint += planet.y * (glint * vec3(1.0, 0.8, 0.45) + lamps * vec3(1.0, 0.74, 0.3));
    float rim = unit(1.0 - 0.3 * halo.x), low = unit(1.0 - slant);
    float haze = 0.4 * rim * rim * rim + 0.42 * low * low * low;
    return mix(min(paint, 1.0), air, halo.y * haze * (0.2 + 0.8 * unit(1.6 * facing + 0.55)));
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

const SETBACK = 1.5; // pixels of a surface's slope, so that what lies on it shows
const CLOSED = ["arrows", "solid"]; // kinds whose insides are never seen
const UNIFORMS = ["adding", "planet", "shadowAxes", "shadowSizes"];
const located = new WeakMap();

/** Set the depth test, the blending and the uniforms for a shape that is about to be drawn. */
export function prepare(gl, { kind, role, glows, night, inhabited, shadows }) {
  gl.depthMask(role === "solid" || role === "model");
  gl.polygonOffset(role === "solid" ? SETBACK : 0, 0);
  gl[CLOSED.includes(kind) ? "enable" : "disable"](gl.CULL_FACE);
  if (role === "model") gl.clear(gl.DEPTH_BUFFER_BIT); // it goes over all that went before
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  if (!located.has(program)) {
    const places = UNIFORMS.map((name) => [name, gl.getUniformLocation(program, name)]);
    located.set(program, Object.fromEntries(places));
  }
  const at = located.get(program);
  const [source, target] = glows
    ? [gl.ONE, gl.ONE_MINUS_SRC_COLOR]
    : [gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA];
  gl.blendFuncSeparate(source, target, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  gl.uniform1i(at.adding, glows ? 1 : 0);
  if (kind !== "sphere") return;
  const all = Array.from({ length: MOST_SHADOWS }, (_, i) => shadows[i] ?? [0, 0, 0, 0, 0, 0]);
  gl.uniform2f(at.planet, night, inhabited ? 1 : 0);
  gl.uniform3fv(at.shadowAxes, all.flatMap((shadow) => shadow.slice(0, 3)));
  gl.uniform3fv(at.shadowSizes, all.flatMap((shadow) => shadow.slice(3)));
}
