// Many points, or many triangles, as one mesh.

import { BEAD, NEAR, SOFT } from "./materials.js";

const MOST_DOMES = 64; // in a larger crowd, a flat ball looks the same and costs a quarter as much
const SPOKES = 8;

/** A ball that is round in depth too, so that an arrow from its middle comes out part way. */
function dome(mesh, view, x, y, depth) {
  const { radius } = mesh;
  const at = (reach, spoke) => {
    const angle = (2 * Math.PI * spoke) / SPOKES;
    const [u, v] = [reach * Math.cos(angle), reach * Math.sin(angle)];
    const height = (radius + 1) * Math.sqrt(Math.max(0, 1 - (reach / radius) ** 2));
    return mesh.pixel(view, x + u, y + v, (1 + height / view.focal) / depth, u, v);
  };
  const top = at(0, 0);
  const ring = (reach) => Array.from({ length: SPOKES }, (_, spoke) => at(reach, spoke));
  const [inner, outer] = [ring(0.75 * radius), ring((radius + 1) / Math.cos(Math.PI / SPOKES))];
  for (let i = 0; i < SPOKES; i++) {
    const j = (i + 1) % SPOKES;
    mesh.triangle(top, inner[i], inner[j]);
    mesh.quad(inner[i], outer[i], outer[j], inner[j]);
  }
}

export function points(mesh, view, shape) {
  const { points: at, radii, light } = shape;
  const order = Uint32Array.from({ length: at.length / 3 }, (_, i) => i);
  if (shape.soft) mesh.material = SOFT;
  if (light) {
    mesh.material = BEAD;
    mesh.light = light;
    order.sort((a, b) => at[3 * a + 2] - at[3 * b + 2]); // far first, so that edges blend
  }
  for (const i of order) {
    const depth = 1 - at[3 * i + 2];
    const x = (at[3 * i] * view.focal) / depth;
    const y = (at[3 * i + 1] * view.focal) / depth;
    const radius = radii[radii.length > 1 ? i : 0] * view.scale;
    mesh.radius = Math.max(radius, 0.75);
    const r = mesh.radius + 1;
    const inside = Math.abs(x) - r < view.width / 2 && Math.abs(y) - r < view.height / 2;
    if (!(depth > NEAR && inside)) continue;
    // A dot too small to draw is drawn larger and fainter.
    mesh.alpha = shape.opacity[0] * (radius / mesh.radius) ** 2;
    mesh.dip(shape.color, i);
    if (light && order.length <= MOST_DOMES) {
      dome(mesh, view, x, y, depth);
      continue;
    }
    const nearness = (1 + r / view.focal) / depth; // its near side, so it shows on a surface
    mesh.quad(
      mesh.pixel(view, x - r, y - r, nearness, -r, -r),
      mesh.pixel(view, x + r, y - r, nearness, r, -r),
      mesh.pixel(view, x + r, y + r, nearness, r, r),
      mesh.pixel(view, x - r, y + r, nearness, -r, r),
    );
  }
}

export function triangles(mesh, view, { points: at, faces, color, opacity }) {
  mesh.alpha = opacity[0];
  for (let i = 0; i < at.length / 3; i++) {
    mesh.dip(color, i);
    mesh.vertex(at[3 * i], at[3 * i + 1], at[3 * i + 2]);
  }
  for (let i = 0; i < faces.length; i += 3) mesh.triangle(faces[i], faces[i + 1], faces[i + 2]);
}

/** A grid across the pane. Its levels are opacities, in 1024ths. */
export function glow(mesh, view, { rect, columns, levels, color }) {
  const [left, top, width, height] = rect.map((length) => length * view.scale);
  const rows = levels.length / columns;
  mesh.dip(color);
  levels.forEach((level, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    mesh.alpha = level / 1024;
    mesh.pixel(view, left + (width * column) / (columns - 1), -top - (height * row) / (rows - 1), 1);
    const corners = [i - columns - 1, i - columns, i, i - 1];
    if (row && column && corners.some((corner) => levels[corner])) mesh.quad(...corners);
  });
}
