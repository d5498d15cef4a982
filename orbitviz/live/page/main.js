// Joins the socket, the stage and the controls.

import { setActionState } from "./actions.js";
import { byId, setText } from "./dom.js";
import { showPanel, showProgress } from "./panel.js";
import { connect, send } from "./socket.js";
import { Stage } from "./stage.js";
import { attachSteering } from "./steering.js";
import { showTime, showPlayback } from "./playback.js";

export const stage = new Stage(byId("stage"));

function sendSize() {
  const [width, height] = stage.size;
  send("size", { width, height });
}

/** Cover the page with the reason why it has stopped. */
function halt(reason, button) {
  setText(byId("halt-reason"), reason);
  byId("takeover").hidden = !button;
  setText(byId("takeover"), button ?? "");
  if (!byId("halt").open) byId("halt").showModal();
}

function showPalette({ base, colors }) {
  const root = document.documentElement;
  root.dataset.theme = base;
  for (const [name, color] of Object.entries(colors)) root.style.setProperty(`--${name}`, color);
}

function showState(state) {
  showPalette(state.palette);
  document.title = `${state.scene.title} · orbitviz`;
  byId("stage").ariaLabel = state.scene.title;
  setActionState(state);
  showPanel(state);
  showPlayback(state);
  showProgress(byId("building"), state.building, "Working");
  byId("problem").hidden = !state.error;
  setText(byId("error"), state.error);
  byId("unsteer").disabled = !state.steered;
}

function showFrame(frame) {
  try {
    stage.show(frame);
  } catch (error) {
    const webgl = /WebGL/.test(error.message);
    halt(
      webgl
        ? "The live view needs WebGL 2. Switch on graphics acceleration, or try another browser."
        : error.message,
      "Try again",
    );
    throw error;
  }
  send("ready");
  showTime(frame.time);
  byId("stage").dataset.time = frame.time;
  const note = ([drawn, all]) =>
    `Drawing ${drawn.toLocaleString("en")} of ${all.toLocaleString("en")} grains`;
  setText(byId("thinned"), [...new Set(frame.thinned.map(note))].join(". "));
}

await Promise.all(
  ["16px Lettering", "bold 16px Lettering"].map((font) => document.fonts.load(font)),
);

connect({
  open() {
    sendSize();
    send("ready");
  },
  state: showState,
  frame: (frame) => requestAnimationFrame(() => showFrame(frame)),
  replaced: () => halt("The live view has moved to another tab.", "Bring it back here"),
  lost: () => halt("orbitviz has stopped. This page will carry on when you start it again."),
});
attachSteering(stage);
new ResizeObserver(sendSize).observe(byId("stage"));
addEventListener("resize", sendSize); // a move to a projector may change only the pixel ratio
byId("halt").oncancel = (event) => event.preventDefault();
byId("stage").addEventListener(
  "webglcontextlost",
  ({ target }) => target.isConnected && halt("The browser has reset its graphics.", "Carry on"),
  true,
);
