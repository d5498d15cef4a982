// Small helpers for the page. Scene text only ever goes in as text.

export const byId = (id) => document.getElementById(id);

/** A new element. `children` are elements or strings. */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Calls `build` only when the data differs from last time, so that focus is not lost for nothing. */
export function whenChanged(build) {
  let last;
  return (data) => {
    const text = JSON.stringify(data);
    if (text !== last) build(data);
    last = text;
  };
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** "mary_laps" as "Mary laps". */
export const words = (name) =>
  name.replaceAll("_", " ").replace(/^\S(?=\S{2})/u, (c) => c.toUpperCase());
