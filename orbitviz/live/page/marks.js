// Icons, text, boxes and strokes, on a 2D canvas over the panes.

const SHIFT = { left: 0, centre: 0.5, right: 1 };
const HALO = 0.08; // its reach beyond the letters, in ems
const HALO_OPACITY = 0.85;

function blank(width, height) {
  const image = document.createElement("canvas");
  [image.width, image.height] = [Math.max(width, 1), Math.max(height, 1)];
  return image;
}

function bitmap({ width, height, rgba, alpha }) {
  const image = blank(width, height);
  const pixels = new ImageData(image.width, image.height);
  if (rgba) pixels.data.set(rgba);
  else alpha.forEach((value, i) => (pixels.data[4 * i + 3] = value));
  image.getContext("2d").putImageData(pixels, 0, 0);
  return image;
}

/** A mask in one colour, spread by `reach` pixels all round. */
function inked(mask, color, reach) {
  const pad = Math.ceil(reach);
  const image = blank(mask.width + 2 * pad, mask.height + 2 * pad);
  const pen = image.getContext("2d");
  if (reach) pen.globalAlpha = 0.3; // the copies pile up
  for (let i = 0, copies = reach ? 16 : 1; i < copies; i++) {
    const angle = (2 * Math.PI * i) / copies;
    pen.drawImage(mask, pad + reach * Math.cos(angle), pad + reach * Math.sin(angle));
  }
  pen.globalAlpha = reach ? HALO_OPACITY : 1;
  pen.globalCompositeOperation = "source-in";
  pen.fillStyle = color;
  pen.fillRect(0, 0, image.width, image.height);
  return image;
}

export class Marks {
  constructor(element) {
    this.element = element;
    this.pen = element.getContext("2d");
    this.sprites = new Map();
  }

  receive({ first, forget, sprites }) {
    if (first || forget) this.sprites.clear();
    for (const sprite of sprites) {
      this.sprites.set(sprite.id, { ...sprite, image: bitmap(sprite), inks: new Map() });
    }
  }

  /** `scale` is in device pixels to the page unit. */
  draw({ marks, background }, width, height, scale) {
    const { element, pen } = this;
    if (element.width !== width || element.height !== height) {
      [element.width, element.height] = [width, height];
    }
    element.style.transform = `scale(${1 / devicePixelRatio})`; // pixel for pixel, or it blurs
    this.scale = scale;
    this.background = background;
    pen.clearRect(0, 0, width, height);
    pen.lineJoin = "round";
    pen.textRendering = "geometricPrecision";
    pen.letterSpacing = "0.001px"; // any spacing turns off ligatures, which the film does not use
    for (const mark of marks) {
      if (!(mark.opacity > 0)) continue;
      pen.save();
      pen.globalAlpha = Math.min(mark.opacity, 1);
      pen.fillStyle = pen.strokeStyle = mark.color;
      pen.scale(scale, scale);
      this[mark.kind](pen, mark);
      pen.restore();
    }
  }

  box(pen, { rect, corner }) {
    pen.beginPath();
    pen.roundRect(...rect, Math.max(corner, 0));
    pen.fill();
  }

  stroke(pen, { points, width, dash }) {
    pen.beginPath();
    for (let i = 0, down = false; i < points.length; i += 2) {
      const finite = Number.isFinite(points[i] + points[i + 1]);
      if (finite) pen[down ? "lineTo" : "moveTo"](points[i], points[i + 1]);
      down = finite;
    }
    pen.lineWidth = width;
    pen.lineCap = dash ? "butt" : "round";
    if (dash) pen.setLineDash([dash, dash]);
    pen.stroke();
  }

  icon(pen, { sprite, x, y, size, angle, clip }) {
    pen.beginPath();
    pen.rect(...clip);
    pen.clip();
    pen.translate(x, y);
    pen.rotate(-angle);
    pen.drawImage(this.sprites.get(sprite).image, -size / 2, -size / 2, size, size);
  }

  text(pen, { text, x, y, size, align, bold, halo, opacity }) {
    pen.font = `${bold ? "bold " : ""}${size}px Lettering, sans-serif`;
    pen.textAlign = align === "centre" ? "center" : align;
    pen.translate(x, y);
    pen.rotate(1e-4); // level text is snapped to whole rows of pixels, and would move in jerks
    if (halo) {
      pen.strokeStyle = this.background;
      pen.lineWidth = 2 * HALO * size;
      pen.globalAlpha = opacity * HALO_OPACITY;
      pen.strokeText(text, 0, 0);
      pen.globalAlpha = opacity;
    }
    pen.fillText(text, 0, 0);
  }

  /** Text that Python has set, as a mask at device resolution. */
  lettering(pen, { sprite: id, x, y, size, align, color, halo }) {
    const sprite = this.sprites.get(id);
    const left = Math.round(x * this.scale - SHIFT[align] * sprite.advance + sprite.left);
    const top = Math.round(y * this.scale + sprite.top);
    const stamp = (ink, reach) => {
      const key = `${ink} ${reach}`;
      if (sprite.inks.size > 8) sprite.inks.clear();
      if (!sprite.inks.has(key)) sprite.inks.set(key, inked(sprite.image, ink, reach));
      pen.drawImage(sprite.inks.get(key), left - Math.ceil(reach), top - Math.ceil(reach));
    };
    pen.resetTransform();
    if (halo) stamp(this.background, HALO * size * this.scale);
    stamp(color, 0);
  }
}
