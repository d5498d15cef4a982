// Meshes for spheres and their halos. VPython's own sphere shows its corners once it is large,
// so each sphere gets a mesh of just the cap that faces the eye, as fine as its size calls for.

import { LIT, NEAR, SHINING } from "./materials.js";
import { cross, dot, times, unit } from "./vectors.js";

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** How a sphere stands to the eye, or null if the eye is inside it. */
function sight(view, { centre, radius, light }) {
  const toEye = [-centre[0], -centre[1], 1 - centre[2]];
  const distance = Math.hypot(...toEye);
  if (!(distance > radius && radius > 0)) return null;
  const out = times(toEye, 1 / distance);
  const side = unit(cross(out, Math.abs(out[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0]));
  const sine = radius / distance; // of its angular radius
  const spokes = clamp(Math.ceil(7 * Math.sqrt(view.focal * sine)), 16, 320); // true to 0.1 pixel
  const angle = Math.asin(sine);
  const pixels = view.focal * Math.tan(angle);
  const haloPixels = light
    ? Math.min(0.05 * pixels + 1.5 * view.scale, 44 * view.scale)
    : Math.min(1.3 * pixels + 12 * view.scale, 240 * view.scale);
  const haloAngle = Math.max(haloPixels, 1) / view.focal;
  return { distance, sine, angle, haloAngle, spokes, out, side, up: cross(out, side) };
}

/** Join rings of `spokes` vertices each, which are the mesh's only ones. */
function weave(mesh, spokes) {
  for (let ring = spokes; ring < mesh.count; ring += spokes) {
    for (let i = 0; i < spokes; i++) {
      const j = (i + 1) % spokes;
      mesh.quad(ring - spokes + i, ring + i, ring + j, ring - spokes + j);
    }
  }
}

/**
 * The cap, in the axes of a VPython sphere of diameter 1. It is measured from its point nearest
 * the eye, which is returned: from the centre of a horizon, float32 would be too coarse.
 */
export function sphere(mesh, view, shape) {
  const seen = sight(view, shape);
  if (!seen) return shape.centre;
  const [meridian, east, pole] = shape.axes;
  const local = (a) => [dot(a, meridian), dot(a, pole), -dot(a, east)];
  const [out, side, up] = [seen.out, seen.side, seen.up].map(local);
  mesh.alpha = shape.opacity[0];
  mesh.material = shape.light ? LIT : SHINING;
  if (shape.light) mesh.light = local(shape.light);
  if (shape.halo) mesh.dip(shape.halo);
  const rings = Math.ceil(seen.spokes / 5);
  for (let ring = 0; ring <= rings; ring++) {
    // Even steps in the angle at which the line of sight meets the ground suit any distance.
    const slant = (Math.PI / 2) * (ring / rings);
    const offCentre = Math.asin(seen.sine * Math.sin(slant));
    const inward = (seen.angle - offCentre) / seen.haloAngle;
    const arc = slant - offCentre;
    const drop = Math.cos(arc) - 1;
    for (let i = 0; i < seen.spokes; i++) {
      const a = Math.sin(arc) * Math.cos((2 * Math.PI * i) / seen.spokes);
      const b = Math.sin(arc) * Math.sin((2 * Math.PI * i) / seen.spokes);
      const x = out[0] * drop + side[0] * a + up[0] * b;
      const y = out[1] * drop + side[1] * a + up[1] * b;
      const z = out[2] * drop + side[2] * a + up[2] * b;
      const at = 3 * mesh.vertex(x / 2, y / 2, z / 2, inward, shape.halo ? 1 : 0);
      mesh.normal[at] = out[0] + x;
      mesh.normal[at + 1] = out[1] + y;
      mesh.normal[at + 2] = out[2] + z;
    }
  }
  weave(mesh, seen.spokes);
  return shape.centre.map((part, i) => part + seen.out[i] * shape.radius);
}

const HALO_RINGS = 14;

/** A wide glow round a body that shines, or the thin air of one that is lit. */
export function halo(mesh, view, shape) {
  const seen = sight(view, shape);
  if (!seen) return;
  const { out, side, up, distance } = seen;
  const spokes = Math.max(seen.spokes, 48);
  const sun = shape.light && [side, up, out].map((axis) => dot(axis, shape.light));
  mesh.dip(shape.halo);
  // The first ring is just inside the outline, where the sphere hides it, so as to leave no gap.
  for (let ring = -1; ring <= HALO_RINGS; ring++) {
    const across = ring < 0 ? 0 : (ring / HALO_RINGS) ** 2;
    const angle = seen.angle + (ring < 0 ? -0.5 / view.focal : across * seen.haloAngle);
    const [sine, cosine, fade] = [Math.sin(angle), Math.cos(angle), 1 - across];
    const range = Math.max(distance * Math.cos(seen.angle), 2 * NEAR);
    for (let i = 0; i < spokes; i++) {
      const [a, b] = [Math.cos((2 * Math.PI * i) / spokes), Math.sin((2 * Math.PI * i) / spokes)];
      const along = (k) => ((side[k] * a + up[k] * b) * sine - out[k] * cosine) * range;
      if (sun) {
        const height = (sun[0] * a + sun[1] * b) * cosine + sun[2] * sine;
        mesh.alpha = 0.8 * (0.2 + 0.8 * clamp(1.6 * height + 0.55, 0, 1)) * fade ** 3;
      } else {
        mesh.alpha = (0.72 * fade * fade) / (5 - 4 * fade);
      }
      mesh.alpha *= shape.opacity[0];
      mesh.vertex(along(0), along(1), 1 + along(2));
    }
  }
  weave(mesh, spokes);
}
