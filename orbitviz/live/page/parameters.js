// Controls made from a scene's parameters.

import { byId, make, whenChanged, words } from "./dom.js";
import { send } from "./socket.js";

const NOTCHES = 1000;

let updaters = new Map();

const set = (name, text, dragging = false) => send("set", { name, text, dragging });

function choice({ name, choices }) {
  const menu = make("select", { name }, ...choices.map((text) => new Option(text, text)));
  menu.onchange = () => set(name, menu.value);
  return { field: menu, update: ({ text }) => (menu.value = text) };
}

function flag({ name }) {
  const box = make("input", { name, type: "checkbox" });
  box.onchange = () => set(name, String(box.checked));
  return { field: box, update: ({ text }) => (box.checked = text === "true") };
}

function typed({ name, optional, accepts }) {
  const field = make("input", { name, type: "text", autocomplete: "off", spellcheck: false });
  Object.assign(field, { maxLength: 500, title: accepts, placeholder: optional ? "not set" : "" });
  let current = "";
  let editing = false; // news from the server must not wipe out what is being typed
  const apply = () => {
    editing = false;
    set(name, field.value);
  };
  field.oninput = () => (editing = true);
  field.onblur = () => (editing ? apply() : (field.value = current));
  field.onkeydown = ({ key }) => {
    if (key === "Enter") apply();
    if (key === "Escape") {
      editing = false;
      field.blur();
    }
  };
  const update = ({ text, unset }) => {
    const next = unset ? "" : text;
    // A refused entry stays while it has the focus, to be corrected.
    if (!editing && (next !== current || document.activeElement !== field)) field.value = next;
    current = next;
    field.style.setProperty("--length", next.length || 1);
  };
  return { field, update };
}

/** Slider positions to and from round numbers in the parameter's unit. */
function scaleOf({ kind, slider: [low, high], log }) {
  if (kind === "integer" && !log)
    return { min: low, max: high, value: (v) => v, position: (v) => v };
  const [warp, unwarp] = log ? [Math.log, Math.exp] : [(v) => v, (v) => v];
  const span = warp(high) - warp(low);
  const round = (v) => {
    if (kind === "integer") return Math.round(v);
    if (log) return Number(v.toPrecision(3));
    const step = 10 ** Math.ceil(Math.log10(span / NOTCHES) - 1e-9);
    return Number((Math.round(v / step) * step).toPrecision(12));
  };
  return {
    min: 0,
    max: NOTCHES,
    value: (at) => Math.min(Math.max(round(unwarp(warp(low) + (span * at) / NOTCHES)), low), high),
    position: (v) => (NOTCHES * (warp(Math.max(v, low)) - warp(low))) / span,
  };
}

function number(parameter) {
  const entry = typed(parameter);
  if (!(parameter.slider[0] < parameter.slider[1])) return entry;
  const scale = scaleOf(parameter);
  const slider = make("input", { type: "range", min: scale.min, max: scale.max });
  slider.ariaLabel = `${words(parameter.name)} slider`;
  let dragging = false;
  let sent = null;
  slider.oninput = () => {
    const value = scale.value(slider.valueAsNumber);
    if (value !== sent) set(parameter.name, String(value), dragging);
    [sent, dragging] = [value, true];
  };
  slider.onchange = () => (dragging = false);
  const update = (value) => {
    entry.update(value);
    slider.classList.toggle("unset", value.unset);
    slider.ariaValueText = value.text;
    // Left alone if it is already right: rounding would undo each press of an arrow key.
    const right =
      Math.abs(scale.value(slider.valueAsNumber) - value.number) <= 1e-9 * Math.abs(value.number);
    if (dragging) return;
    sent = value.number;
    if (value.unset) slider.value = (scale.min + scale.max) / 2;
    else if (!right) slider.value = scale.position(value.number);
  };
  return { field: entry.field, slider, update };
}

const CONTROLS = { choice, flag, number, integer: number, text: typed };

const build = whenChanged(({ parameters }) => {
  updaters = new Map();
  const rows = parameters.map((parameter) => {
    const { field, slider, update } = CONTROLS[parameter.kind](parameter);
    updaters.set(parameter.name, update);
    field.id = `parameter-${parameter.name}`;
    const label = make("label", { htmlFor: field.id }, words(parameter.name));
    const row = make("div", { className: "parameter", title: parameter.help }, label, field);
    if (slider) row.append(slider);
    if (parameter.help) {
      row.append(make("small", { id: `help-${parameter.name}` }, parameter.help));
      field.setAttribute("aria-describedby", `help-${parameter.name}`);
    }
    return row;
  });
  byId("parameters").replaceChildren(...rows);
  byId("parameters").closest("section").hidden = !rows.length;
});

export function showParameters({ scene, values }) {
  build(scene);
  for (const [name, update] of updaters) update(values[name]);
}
