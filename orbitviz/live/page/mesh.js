// Triangles being gathered for one VPython object, in the arrays that its renderer reads.

import { FLAT } from "./materials.js";

/** Numbers to a vertex, for each of VPython's attributes. */
export const ATTRIBUTES = {
  pos: 3,
  normal: 3,
  color: 3,
  opacity: 1,
  shininess: 1,
  emissive: 1,
  texpos: 2,
  bumpaxis: 3,
};

function grown(array, length) {
  const larger = new array.constructor(length);
  larger.set(array);
  return larger;
}

export class Mesh {
  constructor() {
    this.capacity = 1024;
    for (const [name, size] of Object.entries(ATTRIBUTES)) {
      this[name] = new Float32Array(size * this.capacity);
    }
    this.index = new Uint32Array(3 * this.capacity);
    this.clear();
  }

  clear() {
    this.count = this.indexCount = 0;
    // The pen: what the next vertices are made of.
    this.red = this.green = this.blue = this.alpha = this.radius = 1;
    this.material = FLAT;
    this.light = [0, 0, 1];
    return this;
  }

  /** Take the colour of item `i` from an array that has either one colour, or one for each. */
  dip(colors, i = 0) {
    const at = colors.length > 3 ? 3 * i : 0;
    this.red = colors[at];
    this.green = colors[at + 1];
    this.blue = colors[at + 2];
  }

  /** Add a vertex and return its number. (u, v) is in pixels from the middle of its line or dot. */
  vertex(x, y, z, u = 0, v = 0) {
    if (this.count === this.capacity) {
      this.capacity *= 2;
      for (const [name, size] of Object.entries(ATTRIBUTES)) {
        this[name] = grown(this[name], size * this.capacity);
      }
    }
    const i = this.count++;
    const j = 3 * i;
    this.pos[j] = x;
    this.pos[j + 1] = y;
    this.pos[j + 2] = z;
    this.color[j] = this.red;
    this.color[j + 1] = this.green;
    this.color[j + 2] = this.blue;
    this.bumpaxis[j] = this.light[0];
    this.bumpaxis[j + 1] = this.light[1];
    this.bumpaxis[j + 2] = this.light[2];
    this.opacity[i] = this.alpha;
    this.shininess[i] = this.radius;
    this.emissive[i] = this.material;
    this.texpos[2 * i] = u;
    this.texpos[2 * i + 1] = v;
    return i;
  }

  /** Add a vertex at pixel (x, y) of `view`, at `nearness`: one over its depth. */
  pixel(view, x, y, nearness, u = 0, v = 0) {
    const scale = 1 / (view.focal * nearness);
    return this.vertex(x * scale, y * scale, 1 - 1 / nearness, u, v);
  }

  triangle(a, b, c) {
    if (this.indexCount === this.index.length) this.index = grown(this.index, 2 * this.indexCount);
    this.index[this.indexCount++] = a;
    this.index[this.indexCount++] = b;
    this.index[this.indexCount++] = c;
  }

  quad(a, b, c, d) {
    this.triangle(a, b, c);
    this.triangle(a, c, d);
  }
}
