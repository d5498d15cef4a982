// What buttons and keys do. The help overlay is made from the same table.

import { byId, make } from "./dom.js";
import { send } from "./socket.js";
import { steer } from "./steering.js";

const TURN = Math.PI / 24;
const KEY_NAMES = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" };

let state = null;

export const setActionState = (next) => (state = next);

const flip = (name) => () => send("option", { name, on: !state.options[name] });
const everyPane = (change) => () =>
  document.querySelectorAll(".pane:not([hidden])").forEach((_, pane) => steer(pane, change));

function changeSpeed(by) {
  const speed = state.speeds[state.speeds.indexOf(state.speed) + by];
  if (speed) send("speed", { speed });
}

function nextTheme() {
  const { themes, theme } = state;
  send("theme", { name: themes[(themes.indexOf(theme) + 1) % themes.length] });
}

function showPanel(shown) {
  document.body.classList.toggle("bare", !shown);
  byId("sidebar").ariaPressed = shown;
}

function fullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {}); // the browser may refuse
}

// [the id of its button, keys, description, what it does]
const ACTIONS = [
  ["play", [" ", "k"], "Play or pause", () => send("toggle")],
  ["next", ["PageDown"], "Next chapter; in presenter mode, play on", () => send("next")],
  ["previous", ["PageUp"], "Previous chapter", () => send("previous")],
  ["forward", ["ArrowRight", "."], "One frame on", () => send("step", { frames: 1 })],
  ["back", ["ArrowLeft", ","], "One frame back", () => send("step", { frames: -1 })],
  [null, ["Home"], "To the start", () => send("seek", { time: 0 })],
  [null, ["End"], "To the end", () => send("step", { frames: 1e8 })],
  [null, ["]"], "Faster", () => changeSpeed(1)],
  [null, ["["], "Slower", () => changeSpeed(-1)],
  ["loop", ["l"], "Loop", flip("loop")],
  ["presenter", ["p"], "Presenter mode: stop at each chapter", flip("presenter")],
  ["reset", ["r"], "Reset the parameters", () => send("reset")],
  [null, ["c"], "Captions", flip("captions")],
  [null, ["g"], "The previous path, as a ghost", flip("ghost")],
  [null, ["a"], "Turn the view left", everyPane({ turn: TURN })],
  [null, ["d"], "Turn the view right", everyPane({ turn: -TURN })],
  [null, ["w"], "Tilt the view up", everyPane({ tilt: TURN })],
  [null, ["s"], "Tilt the view down", everyPane({ tilt: -TURN })],
  [null, ["+", "="], "Zoom in", everyPane({ zoom: 1.25 })],
  [null, ["-"], "Zoom out", everyPane({ zoom: 0.8 })],
  ["unsteer", ["v"], "Back to the scripted camera", () => send("unsteer")],
  ["theme", ["t"], "Next theme: dark, light, or your own", nextTheme],
  [
    "sidebar",
    ["h"],
    "Hide or show the panel",
    () => showPanel(document.body.classList.contains("bare")),
  ],
  ["fullscreen", ["f"], "Full screen", fullScreen],
  [
    "help",
    ["?"],
    "Help",
    () => (byId("keys").open ? byId("keys").close() : byId("keys").showModal()),
  ],
];

const keyName = (key) => KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);

for (const [id, keys, description, act] of ACTIONS) {
  const names = keys.map((key) => make("kbd", {}, keyName(key)));
  byId("key-list").append(make("div", {}, make("dt", {}, ...names), make("dd", {}, description)));
  if (!id) continue;
  byId(id).onclick = () => state && act();
  byId(id).title = `${description} (${keyName(keys[0])})`;
  if (!byId(id).textContent.trim()) byId(id).ariaLabel ??= description;
}
for (const id of ["render", "cancel", "dismiss"]) byId(id).onclick = () => send(id);
byId("takeover").onclick = () => location.reload();
document.onfullscreenchange = () => showPanel(!document.fullscreenElement);

// After a click, Space still means "play": only a control reached by Tab keeps it for itself.
let tabbed = false;
addEventListener("pointerdown", () => (tabbed = false));

/** Whether the focused control needs this key. A clicker's keys work wherever the focus is. */
function taken({ target, key }) {
  if (key.startsWith("Page")) return false;
  if (target.matches("input[type=text]")) return true;
  const moves = /^(Arrow|Home|End)/.test(key);
  if (target.matches("select")) return tabbed;
  if (target.matches("input[type=range]")) return moves && target.id !== "scrub";
  return key === " " && tabbed && target.matches("button, input");
}

addEventListener("keydown", (event) => {
  if (event.key === "Tab") tabbed = true;
  // AltGr, which types brackets on many keyboards, reads as Ctrl and Alt.
  const chord =
    (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (!state || chord || !event.key || taken(event)) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const action = ACTIONS.find(([, keys]) => keys.includes(key));
  if (!action) return;
  event.preventDefault();
  action[3]();
});
addEventListener("keyup", (event) => {
  if (event.key === " " && !taken(event)) event.preventDefault(); // or Firefox would click too
});
