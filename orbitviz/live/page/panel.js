// The side panel: picker, presets, readings, overlays and video.

import { byId, make, setText, whenChanged, words } from "./dom.js";
import { showParameters } from "./parameters.js";
import { send } from "./socket.js";

const showScenes = whenChanged((scenes) => {
  const groups = new Map();
  for (const { spec, title, topic } of scenes) {
    if (!groups.has(topic)) groups.set(topic, make("optgroup", { label: topic }));
    groups.get(topic).append(new Option(title, spec));
  }
  byId("scene").replaceChildren(...groups.values());
});

const showPresets = whenChanged((presets) => {
  const button = ({ name, label }) =>
    make("button", { value: name, onclick: () => send("preset", { name }) }, label);
  byId("presets").replaceChildren(...presets.map(button));
  byId("presets").closest("section").hidden = !presets.length;
});

// A number stays with its unit, but a sentence may wrap.
const cell = (text) => make("td", { className: text.length < 16 ? "brief" : "" }, text);

const showReadings = whenChanged((readings) => {
  const row = ({ name, label, text, theory, agrees }) => {
    const cells = [make("th", { scope: "row" }, label), cell(text), cell(theory)];
    if (agrees !== null) {
      const verdict = make("span", { className: agrees ? "agrees" : "differs", role: "img" });
      verdict.ariaLabel = verdict.title = agrees ? "agrees" : "differs";
      cells[2].append(verdict);
    }
    const line = make("tr", {}, ...cells);
    line.dataset.reading = name;
    return line;
  };
  byId("readings").replaceChildren(...readings.map(row));
  byId("readings").closest("section").hidden = !readings.length;
  byId("readings")
    .closest("table")
    .classList.toggle(
      "bare",
      readings.every(({ theory }) => !theory),
    );
});

const showLayers = whenChanged((layers) => {
  const toggle = (name) => {
    const box = make("input", { type: "checkbox", value: name });
    box.onchange = () => send("layer", { name, on: box.checked });
    return make("label", {}, box, words(name));
  };
  byId("layers").replaceChildren(...layers.map(toggle));
});

/** Show a job's progress in an element that holds a span and a progress bar. */
export function showProgress(element, job, otherwise) {
  element.hidden = !job;
  if (!job) return;
  setText(element.querySelector("span"), job.task || otherwise);
  const bar = element.querySelector("progress");
  if (job.fraction === null) bar.removeAttribute("value");
  else bar.value = job.fraction;
}

// The end of the panel may be out of sight, and that is where a video's progress and link appear.
const reveal = whenChanged((id) => id && byId(id).scrollIntoView({ block: "nearest" }));

export function showPanel(state) {
  showScenes(state.scenes);
  byId("scene").value = state.spec;
  setText(byId("question"), state.scene.question);
  showPresets(state.scene.presets);
  for (const button of byId("presets").children) button.ariaPressed = button.value === state.preset;
  showParameters(state);
  showReadings(state.readings);
  byId("readings").ariaBusy = Boolean(state.building);
  showLayers(state.layers);
  for (const box of byId("layers").querySelectorAll("input")) {
    box.checked = !state.hidden.includes(box.value);
  }
  byId("captions").checked = state.options.captions;
  byId("ghost").checked = state.options.ghost;
  byId("ghost").closest("label").hidden = !state.scene.parameters.length;

  setText(byId("command"), state.command);
  byId("command").hidden = byId("copy").hidden = !state.command;
  byId("render").disabled = Boolean(state.rendering);
  showProgress(byId("rendering"), state.rendering, "Preparing");
  byId("video").hidden = !state.video;
  if (state.video) Object.assign(byId("video"), { href: state.video.url, text: state.video.path });
  reveal(state.rendering ? "rendering" : state.video && "video");
}

byId("scene").onchange = ({ target }) => send("scene", { spec: target.value });
byId("copy").onclick = () => {
  getSelection().selectAllChildren(byId("command"));
  navigator.clipboard?.writeText(byId("command").textContent).catch(() => {}); // it stays selected
};
for (const name of ["captions", "ghost"]) {
  byId(name).onchange = ({ target }) => send("option", { name, on: target.checked });
}
