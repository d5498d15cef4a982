// The bar under the picture: time, its marks, and the buttons that move it.

import { byId, make, setText, whenChanged } from "./dom.js";
import { send } from "./socket.js";

const scrub = byId("scrub");

let state = null;
let time = 0;
let resume = null; // while the scrub bar is held: whether to play on afterwards

function clock(seconds) {
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

const showSpeeds = whenChanged((speeds) =>
  byId("speed").replaceChildren(...speeds.map((speed) => new Option(`${speed}×`, speed))),
);

const showMarks = whenChanged(([seconds, chapters, events]) => {
  const mark = (className, { start, end, text }, ...children) => {
    const button = make("button", { className, title: text }, ...children);
    button.ariaLabel = `Go to ${text}`;
    button.onclick = () => send("seek", { time: start });
    button.style.left = `${(100 * start) / seconds}%`;
    if (end > start) button.style.width = `${(100 * (end - start)) / seconds}%`;
    return button;
  };
  byId("chapters").replaceChildren(...chapters.map((cue) => mark("chapter", cue, cue.text)));
  // There may be dozens of these, so Tab passes them by.
  byId("events").replaceChildren(
    ...events.map((cue) => Object.assign(mark("event", cue), { tabIndex: -1 })),
  );
});

export function showPlayback(next) {
  state = next;
  scrub.max = state.seconds;
  byId("play").ariaLabel = state.playing ? "Pause" : "Play";
  byId("play").classList.toggle("playing", state.playing);
  showSpeeds(state.speeds);
  byId("speed").value = state.speed;
  byId("loop").ariaPressed = state.options.loop;
  byId("presenter").ariaPressed = state.options.presenter;
  showMarks([state.seconds, state.chapters, state.events]);
  showTime(time);
}

export function showTime(now) {
  time = now;
  if (resume === null) scrub.value = time;
  scrub.ariaValueText = clock(time);
  scrub.style.setProperty("--done", time / state.seconds);
  setText(byId("clock"), `${clock(time)} / ${clock(state.seconds)}`);
  const current = state.chapters.findLastIndex(({ start }) => start <= time);
  [...byId("chapters").children].forEach((button, i) => (button.ariaCurrent = i === current));
  const caption = state.captions.find(({ start, end }) => start <= time && time < end);
  setText(byId("caption"), caption?.text ?? "");
}

scrub.oninput = () => send("seek", { time: scrub.valueAsNumber });
scrub.onpointerdown = () => {
  resume = state.playing;
  send("pause");
};
for (const type of ["pointerup", "pointercancel"]) {
  addEventListener(type, () => {
    if (resume && scrub.valueAsNumber < state.seconds) send("toggle");
    resume = null;
  });
}
byId("speed").onchange = ({ target }) => send("speed", { speed: Number(target.value) });
