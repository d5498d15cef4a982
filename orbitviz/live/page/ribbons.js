// Lines as flat ribbons, whose widths are measured on screen. VPython's own curves have no
// opacity and cost a draw call for each segment.
//
// A spot is [x, y, nearness, opacity, width], in pixels from the focus with y up. All five
// vary linearly along a segment on screen.

import { NEAR } from "./materials.js";

const SHORTEST = 0.75; // pixels; closer points add nothing
const STRAY = 0.04; // pixels by which a joined segment may miss the point that it leaves out
const LONGEST = 10; // pixels, for a joined segment
const SHARP = 0.6; // the cosine of a turn too tight for a mitre
const MARGIN = 64; // pixels kept beyond the pane's edge

const between = (a, b, f) => a.map((value, i) => value + (b[i] - value) * f);

/**
 * The part of a segment that is ahead of the eye and in the pane, as spots; or null.
 * They are brought their own width towards the eye, as in the film, so as to show on a surface.
 */
function visible(view, a, b) {
  const across = (view.width / 2 + MARGIN) / view.focal;
  const up = (view.height / 2 + MARGIN) / view.focal;
  let from = 0;
  let to = 1;
  const keep = (p, q) => {
    if (p < 0) from = q < 0 ? 2 : Math.max(from, p / (p - q));
    else if (q < 0) to = Math.min(to, p / (p - q));
  };
  keep(a[2] - NEAR, b[2] - NEAR);
  keep(a[2] * across - a[0], b[2] * across - b[0]);
  keep(a[2] * across + a[0], b[2] * across + b[0]);
  keep(a[2] * up - a[1], b[2] * up - b[1]);
  keep(a[2] * up + a[1], b[2] * up + b[1]);
  if (from > to) return null;
  const spot = ([x, y, depth, opacity, width]) => [
    (x * view.focal) / depth,
    (y * view.focal) / depth,
    (1 + (Math.max(width * view.scale, 1) + 1) / view.focal) / depth,
    opacity,
    width * view.scale,
  ];
  const cut = to < 1;
  return {
    start: spot(from ? between(a, b, from) : a),
    end: spot(cut ? between(a, b, to) : b),
    cut,
  };
}

/** Point `i` as [x, y, depth, opacity, width], or null where the pen lifts. */
function point({ points, opacity, width }, i) {
  const [x, y, z] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
  const own = (values) => values[values.length > 1 ? i : 0];
  return Number.isFinite(x + y + z) ? [x, y, 1 - z, own(opacity), own(width)] : null;
}

const apart = (a, b) => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

/** Whether a line from `a` straight to `c` would look the same as one by way of `b`. */
function needless(a, b, c) {
  const [first, whole] = [apart(a, b), apart(a, c)];
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  return first < SHORTEST || (first < whole && whole < LONGEST && Math.abs(area) < STRAY * whole);
}

/** The unbroken stretches of a line that are in view, simplified. */
function stretches(view, shape) {
  const found = [];
  let run = null;
  let last = null;
  for (let i = 0; i < shape.points.length / 3; i++) {
    const next = point(shape, i);
    const seen = last && next && visible(view, last, next);
    last = next;
    if (seen) {
      if (!run) found.push((run = [seen.start]));
      if (run.length > 1 && needless(run.at(-2), run.at(-1), seen.end)) run.pop();
      run.push(seen.end);
    }
    if (!seen || seen.cut) run = null;
  }
  return found;
}

function dashes(run, length) {
  const found = [[run[0]]];
  let drawing = true;
  let left = length;
  for (let i = 1; i < run.length; i++) {
    const span = apart(run[i - 1], run[i]);
    let done = 0;
    for (; span - done > left; left = length) {
      done += left;
      const spot = between(run[i - 1], run[i], done / span);
      if (drawing) found.at(-1).push(spot);
      else found.push([spot]);
      drawing = !drawing;
    }
    left -= span - done;
    if (drawing) found.at(-1).push(run[i]);
  }
  return found;
}

function ribbon(mesh, view, run, rounded) {
  let previous = -1;
  // A pair of vertices across the ribbon, `end` half-widths along (dx, dy) from the spot.
  const rung = ([x, y, nearness, opacity, width], dx, dy, end = 0) => {
    mesh.alpha = opacity * Math.min(width, 1); // under a pixel, it is drawn a pixel wide and fainter
    mesh.radius = Math.max(width, 1) / 2;
    const reach = mesh.radius + 1;
    const ahead = end * reach;
    x += dx * ahead;
    y += dy * ahead;
    const left = mesh.pixel(view, x - dy * reach, y + dx * reach, nearness, reach, ahead);
    mesh.pixel(view, x + dy * reach, y - dx * reach, nearness, -reach, ahead);
    if (previous >= 0) mesh.quad(previous, previous + 1, left + 1, left);
    previous = left;
  };
  const open = (spot, dx, dy) => {
    previous = -1;
    if (rounded) rung(spot, dx, dy, -1);
    rung(spot, dx, dy);
  };
  const close = (spot, dx, dy) => {
    rung(spot, dx, dy);
    if (rounded) rung(spot, dx, dy, 1);
  };
  let spot = run[0];
  let heading = null;
  for (const next of run) {
    const length = apart(spot, next);
    if (length < 1e-3) continue;
    const dx = (next[0] - spot[0]) / length;
    const dy = (next[1] - spot[1]) / length;
    const turn = heading ? dx * heading[0] + dy * heading[1] : -1;
    if (turn > SHARP) {
      rung(spot, (dx + heading[0]) / (1 + turn), (dy + heading[1]) / (1 + turn));
    } else {
      if (heading) close(spot, ...heading);
      open(spot, dx, dy);
    }
    heading = [dx, dy];
    spot = next;
  }
  if (heading) close(spot, ...heading);
}

export function line(mesh, view, shape) {
  mesh.dip(shape.color);
  const dash = shape.dash * view.scale;
  for (const run of stretches(view, shape)) {
    for (const part of dash >= 1 ? dashes(run, dash) : [run]) {
      ribbon(mesh, view, part, dash < 1);
    }
  }
}
