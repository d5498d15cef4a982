// Drag to orbit, and scroll or pinch to zoom. Python moves the camera, so labels stay right.

import { send } from "./socket.js";

const RADIANS_A_PIXEL = 0.006;

export const steer = (pane, change) =>
  send("steer", { pane, turn: 0, tilt: 0, zoom: 1, ...change });

export function attachSteering(stage) {
  const { element } = stage;
  const pointers = new Map();
  let pane = 0;
  const spread = () => {
    const [a, b] = pointers.values();
    return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
  };
  element.onpointerdown = (event) => {
    if (!pointers.size) pane = stage.paneAt(event);
    pointers.set(event.pointerId, event);
    element.setPointerCapture(event.pointerId);
  };
  element.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const before = pointers.size > 1 && spread();
    pointers.set(event.pointerId, event);
    const turn = (last.clientX - event.clientX) * RADIANS_A_PIXEL;
    const tilt = (last.clientY - event.clientY) * RADIANS_A_PIXEL;
    if (before) steer(pane, { zoom: spread() / before });
    else if (turn || tilt) steer(pane, { turn, tilt });
  };
  element.onpointerup = element.onpointercancel = (event) => pointers.delete(event.pointerId);
  element.ondblclick = () => send("unsteer");
  element.oncontextmenu = (event) => event.preventDefault();
  const zoom = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    steer(stage.paneAt(event), { zoom: Math.exp(-Math.max(-400, Math.min(pixels, 400)) / 600) });
  };
  element.addEventListener("wheel", zoom, { passive: false });
}
