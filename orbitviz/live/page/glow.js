// VPython's objects in the page: made and changed as Python says, and drawn by VPython's renderer.
// Names with two underscores are private to glow.min.js of VPython 7.6.5.

import { extendShaders, prepare } from "./materials.js";
import { ATTRIBUTES } from "./mesh.js";

const { $, canvas, compound, sphere, shaders, vec } = window;
const RENDER = 0;

extendShaders(shaders);

/** One VPython canvas, drawn only on demand. */
export class Canvas {
  constructor(parent) {
    this.element = document.createElement("div");
    this.element.className = "pane";
    parent.append(this.element);
    window.__context = { glowscript_container: $(this.element) };
    this.glow = canvas({ width: 1, height: 1, autoscale: false, resizable: false, opacity: 0 });
    // The renderer starts a timer that would draw 60 times a second for ever.
    const { setTimeout } = window;
    window.setTimeout = () => 0;
    try {
      this.glow.__activate();
    } finally {
      window.setTimeout = setTimeout;
    }
    this.element.replaceChildren(this.glow.__canvas_element);
    this.gl = this.glow.__canvas_element.getContext("webgl2");
    this.gl.enable(this.gl.BLEND);
    this.gl.enable(this.gl.POLYGON_OFFSET_FILL);
    // Only as a model is drawn is its shader in use, and so open to our uniforms.
    const drawElements = this.gl.drawElements.bind(this.gl);
    this.gl.drawElements = (...what) => {
      prepare(this.gl, this.drawing);
      drawElements(...what);
    };
    this.drawing = {}; // the shape in hand
    this.layers = [];
    this.holders = new Map();
  }

  /** Layer `index`. The renderer draws its models in the order in which they were added. */
  layer(index) {
    while (this.layers.length <= index) this.layers.push(new Layer(this, this.layers.length));
    return this.layers[index];
  }

  /** Sizes are device pixels. `focal` is the focal length. */
  place(left, top, { width, height, focal }) {
    const { glow } = this;
    if (glow.width !== width || glow.height !== height) {
      glow.__canvas_element.width = glow.__width = width;
      glow.__canvas_element.height = glow.__height = height;
      // Told of no change, the renderer keeps its ten depth-peeling buffers one pixel large.
      glow.__last_width = width;
      glow.__last_height = height;
    }
    this.element.style.transform = `scale(${1 / devicePixelRatio}) translate(${left}px, ${top}px)`;
    glow.fov = 2 * Math.atan(height / 2 / focal); // Python's, corrected for whole pixels
    glow.range = Math.tan(glow.fov / 2) * Math.min(1, width / height); // puts the eye at z = 1
  }

  /**
   * Give `ball` a texture. VPython files an image under whatever name its object bears when it
   * arrives, and ours change planets, so each image is asked for by a hidden sphere of its own.
   */
  dress(ball, url) {
    if (!this.holders.has(url)) {
      this.holders.set(url, sphere({ canvas: this.glow, visible: false, texture: url }));
    }
    ball.__tex = this.holders.get(url).__tex;
    ball.__change();
  }

  /** Whether a texture is still on its way. */
  get loading() {
    return Object.values(this.glow.textures_requested).some((waiting) => waiting.length);
  }

  draw() {
    this.gl.depthMask(true);
    this.glow.__renderer.render(RENDER);
  }

  dispose() {
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
    this.element.remove();
  }
}

/** A model of the renderer's, holding the mesh of whichever object stands at this layer. */
class Layer {
  constructor(home, index) {
    const { gl, glow } = home;
    const empty = Object.fromEntries(
      [...Object.keys(ATTRIBUTES), "index"].map((name) => [name, []]),
    );
    this.gl = gl;
    this.shape = {};
    glow.__renderer.add_model({ ...empty, __mesh_id: `layer${index}` }, true);
    this.model = glow.__renderer.models[`layer${index}`];
    // The renderer reads this just before it draws a model: the only hook that it offers.
    Object.defineProperty(this.model, "elementType", {
      get: () => {
        home.drawing = this.shape;
        return gl.TRIANGLES;
      },
    });
  }

  /** Give `object` this mesh. `origin`, if given, is where the mesh is measured from. */
  fill(object, mesh, origin) {
    const { gl, model } = this;
    for (const [name, size] of Object.entries(ATTRIBUTES)) {
      gl.bindBuffer(gl.ARRAY_BUFFER, model[`${name}Buffer`]);
      gl.bufferData(gl.ARRAY_BUFFER, mesh[name].subarray(0, size * mesh.count), gl.DYNAMIC_DRAW);
    }
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, model.indexBuffer);
    gl.bufferData(
      gl.ELEMENT_ARRAY_BUFFER,
      mesh.index.subarray(0, mesh.indexCount),
      gl.DYNAMIC_DRAW,
    );
    model.index = { length: mesh.indexCount };
    object.__model = model;
    object.meshOrigin = origin;
    object.__change();
  }
}

function makeSphere(home) {
  const ball = sphere({ canvas: home.glow });
  ball.home = home;
  ball.__update = () => {
    sphere.prototype.__update.call(ball);
    if (ball.meshOrigin) ball.__data.set(ball.meshOrigin);
  };
  return ball;
}

/** The objects that Python has made, by its numbers for them. */
export class Objects extends Map {
  constructor(parent) {
    super();
    this.parent = parent;
  }

  get canvases() {
    return [...this.values()].filter((object) => object instanceof Canvas);
  }

  apply({ make, set }) {
    for (const [id, kind, canvasId] of make) {
      const home = this.get(canvasId);
      if (kind === "canvas") this.set(id, new Canvas(this.parent));
      else if (kind === "sphere") this.set(id, makeSphere(home));
      else this.set(id, compound([], { canvas: home.glow, __cloning: { __mesh_id: "layer0" } }));
    }
    for (const [id, name, value] of set) {
      const object = this.get(id);
      if (name === "axis" || name === "up") {
        // Written directly, since each of their setters swings the other.
        const vector = object[`__${name}`];
        [vector.__x, vector.__y, vector.__z] = value;
        object.__change();
      } else if (name === "texture" && value) {
        object.home.dress(object, value);
      } else {
        object[name] = Array.isArray(value) ? vec(...value) : value;
      }
    }
  }

  dispose() {
    this.canvases.forEach((home) => home.dispose());
    this.clear();
  }
}
