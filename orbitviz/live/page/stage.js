// The picture: a VPython canvas for each pane, and the marks over them.

import { halo, sphere } from "./globes.js";
import { Objects } from "./glow.js";
import { Marks } from "./marks.js";
import { Mesh } from "./mesh.js";
import { line } from "./ribbons.js";
import { arrows, solid } from "./solids.js";
import { glow, points, triangles } from "./swarms.js";

const PAGE_HEIGHT = 1080;
const BUILDERS = { sphere, halo, line, arrows, solid, glow, points, triangles };
const TEXTURE_POLL_MS = 50;
const TEXTURE_POLLS = 400;

export class Stage {
  constructor(element) {
    this.element = element;
    this.objects = new Objects(element.querySelector("#panes"));
    this.marks = new Marks(element.querySelector("#marks"));
    this.mesh = new Mesh();
    this.frame = null;
  }

  /** Width and height in device pixels. */
  get size() {
    const { width, height } = this.element.getBoundingClientRect();
    return [width, height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
  }

  /** Device pixels to the page unit. */
  get scale() {
    const [width, height] = this.size;
    return Math.min(height / PAGE_HEIGHT, width / this.frame.width);
  }

  /** The index of the topmost pane under a pointer, or else of the first. */
  paneAt({ clientX, clientY }) {
    if (!this.frame) return 0;
    const box = this.element.getBoundingClientRect();
    const [x, y] = [clientX - box.left, clientY - box.top].map(
      (v) => (v * devicePixelRatio) / this.scale,
    );
    const under = ({ rect: [left, top, width, height] }) =>
      x >= left && x < left + width && y >= top && y < top + height;
    const { panes } = this.frame;
    const found = panes.filter(under).sort((a, b) => a.level - b.level);
    return Math.max(panes.indexOf(found.at(-1)), 0);
  }

  show(frame) {
    if (frame.first) this.objects.dispose();
    this.frame = frame;
    this.objects.apply(frame.objects);
    this.marks.receive(frame);
    const [size, scale] = [this.size, this.scale];
    const homes = frame.panes.map((pane) => this.objects.get(pane.canvas));
    for (const home of this.objects.canvases) home.element.hidden = !homes.includes(home);
    frame.panes.forEach((pane, i) => this.update(homes[i], pane, scale));
    this.element.style.background = frame.background;
    this.marks.draw(frame, ...size, scale);
    this.draw(homes, TEXTURE_POLLS);
  }

  update(home, { rect, whole, backed, level, layers }, scale) {
    const [x, y, across, down] = whole.map((length) => length * scale);
    const [left, top] = [Math.round(x), Math.round(y)];
    // In whole pixels, and such that the middle of the pane stays where it is.
    const width = Math.max(1, Math.round(across + 2 * (x - left)));
    const height = Math.max(1, Math.round(down + 2 * (y - top)));
    const view = { width, height, scale, focal: down / 2 / Math.tan(home.fov / 2) };
    home.place(left, top, view);
    const [clipLeft, clipTop, clipRight, clipBottom] = [
      rect[0],
      rect[1],
      rect[0] + rect[2],
      rect[1] + rect[3],
    ].map((edge) => Math.round(edge * scale));
    const cut = [clipTop - top, left + width - clipRight, top + height - clipBottom, clipLeft - left];
    Object.assign(home.element.style, {
      width: `${width}px`,
      height: `${height}px`,
      clipPath: `inset(${cut.map((pixels) => `${pixels}px`).join(" ")})`,
      // Not quite opaque: Chromium would then cut a hole in the wrong part of the canvas beneath.
      background: backed ? `color-mix(in srgb, ${this.frame.background} 99.5%, transparent)` : "none",
      zIndex: level,
    });
    const seenAs = Object.values(view).join();
    layers.forEach((news, index) => {
      const layer = home.layer(index);
      if (layer.seenAs === seenAs && !Object.keys(news).length) return;
      const shape = Object.assign(layer.shape, news);
      const origin = BUILDERS[shape.kind](this.mesh.clear(), view, shape);
      layer.fill(this.objects.get(shape.object), this.mesh, origin);
      layer.seenAs = seenAs;
    });
  }

  /** Draw, and again when the textures that are still on their way have come. */
  draw(homes, polls) {
    homes.forEach((home) => home.draw());
    clearTimeout(this.poll);
    const loading = () => homes.some((home) => home.loading);
    const wait = (left) => {
      if (loading() && left) this.poll = setTimeout(wait, TEXTURE_POLL_MS, left - 1);
      else if (left) this.draw(homes, left);
    };
    this.element.setAttribute("aria-busy", loading());
    if (loading()) wait(polls);
  }
}
