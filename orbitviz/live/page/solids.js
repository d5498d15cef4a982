// Solid arrows and small models, shaded at each vertex as in film/raster/arrows.py and solids.py.

import { NEAR } from "./materials.js";
import { cross, dot, times, unit } from "./vectors.js";

const HEAD = 4; // its length, in widths
const FLARE = 0.42; // half its base, over its length
const CROWD = 12; // arrows beyond which fewer sides will do
const OUTLINE = [0.086, 0.106, 0.161];
const OUTLINE_WIDTH = 1.6;

const row = (values, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]];

function shade(mesh, color, strength) {
  mesh.dip(color.map((level) => Math.min(level * strength, 1)));
}

export function arrows(mesh, view, shape) {
  const count = shape.points.length / 3;
  const sides = count > CROWD ? 6 : 14;
  mesh.alpha = shape.opacity[0];
  for (let i = 0; i < count; i++) {
    const [tail, tip] = [row(shape.points, i), row(shape.tips, i)];
    const span = tip.map((part, k) => part - tail[k]);
    const length = Math.hypot(...span);
    const width = (shape.width[shape.width.length > 1 ? i : 0] * view.scale) / view.focal;
    if (!(length > 0 && length < Infinity && width > 0)) continue;
    const [atTail, atTip] = [tail, tip].map((end) => width * Math.max(1 - end[2], NEAR));
    const ahead = times(span, 1 / length);
    const head = Math.min(HEAD * atTip, length / 2);
    const thinning = head / (HEAD * atTip);
    const neck = tip.map((part, k) => part - head * ahead[k]);
    const first = unit(cross(ahead, Math.abs(ahead[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
    const second = cross(ahead, first);
    const color = row(shape.color, shape.color.length > 3 ? i : 0);
    // Between two rings, each a centre and a radius. The normal has these parts along and across.
    const band = (rings, along, across) => {
      const start = mesh.count;
      for (const [centre, radius] of rings) {
        for (let side = 0; side < sides; side++) {
          const angle = (2 * Math.PI * side) / sides;
          const spoke = first.map((part, k) => part * Math.cos(angle) + second[k] * Math.sin(angle));
          const facing = shape.light && along * dot(ahead, shape.light) + across * dot(spoke, shape.light);
          shade(mesh, color, shape.light ? 0.8 + 0.26 * facing : 1);
          mesh.vertex(...centre.map((part, k) => part + radius * spoke[k]));
        }
      }
      for (let side = 0; side < sides; side++) {
        const [here, next] = [start + side, start + ((side + 1) % sides)];
        mesh.quad(here, next, next + sides, here + sides);
      }
    };
    const root = [tail, (thinning * atTail) / 2];
    const rim = [neck, FLARE * head];
    band([[tail, 0], root], -1, 0);
    band([root, [neck, (thinning * atTip) / 2]], 0, 1);
    band([[neck, 0], rim], -1, 0);
    band([rim, [tip, 0]], 0.39, 0.92);
  }
}

export function solid(mesh, view, shape) {
  const { centre, axes, vertices, normals, bulges, faces, tint } = shape;
  const depth = 1 - centre[2];
  if (!(depth > NEAR)) return;
  const x = (centre[0] * view.focal) / depth + shape.nudge[0] * view.scale;
  const y = (centre[1] * view.focal) / depth - shape.nudge[1] * view.scale;
  const [right, up, towards] = [0, 1, 2].map((k) => axes.map((axis) => axis[k]));
  const light = axes.map((axis) => dot(axis, shape.light));
  const count = vertices.length / 3;
  const place = (i, swelling) => {
    const bulge = row(bulges, i);
    const at = row(vertices, i).map((part, k) => (part * shape.size + swelling * bulge[k]) * view.scale);
    mesh.pixel(view, x + dot(at, right), y + dot(at, up), 1 + dot(at, towards) / (4 * view.focal));
  };
  mesh.alpha = shape.opacity[0];
  for (let i = 0; i < count; i++) {
    const normal = row(normals, i);
    const day = Math.max(dot(normal, light) + 0.25, 0);
    const color = row(shape.colors, i).map((level, k) => level * (1 + shape.tinted[i] * (tint[k] - 1)));
    shade(mesh, color, 0.56 + 0.24 * Math.abs(dot(normal, towards)) + 0.3 * day);
    place(i, 0);
  }
  // The outline is the inside of a slightly larger copy.
  mesh.dip(OUTLINE);
  for (let i = 0; i < count; i++) place(i, OUTLINE_WIDTH);
  for (let i = 0; i < faces.length; i += 3) mesh.triangle(faces[i], faces[i + 1], faces[i + 2]);
  for (let i = 0; i < faces.length; i += 3) {
    mesh.triangle(count + faces[i + 2], count + faces[i + 1], count + faces[i]);
  }
}
