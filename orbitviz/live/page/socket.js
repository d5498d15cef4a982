// The connection to Python: state arrives as JSON, and frames as packets (see packet.py).

const REPLACED = 4000;
const RETRY_MS = 2000;
const ARRAYS = { f4: Float32Array, u4: Uint32Array, u1: Uint8Array };

let socket;

function unpack(buffer) {
  const length = new DataView(buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
  const attach = (holder) => {
    for (const [name, value] of Object.entries(holder)) {
      if (!value?.packed) continue;
      // A copy, so that an array that never changes does not keep its whole packet alive.
      const start = 4 + length + value.offset;
      holder[name] = new ARRAYS[value.packed](buffer.slice(start, start + value.bytes));
    }
  };
  [...header.panes.flatMap((pane) => pane.layers), ...header.marks, ...header.sprites].forEach(
    attach,
  );
  return header;
}

/** `on` has open(), state(state), frame(frame), replaced() and lost(). */
export function connect(on) {
  socket = new WebSocket(`ws://${location.host}/socket`);
  socket.binaryType = "arraybuffer";
  socket.onopen = on.open;
  socket.onmessage = ({ data }) =>
    typeof data === "string" ? on.state(JSON.parse(data)) : on.frame(unpack(data));
  socket.onclose = ({ code }) => {
    if (code === REPLACED) return on.replaced();
    on.lost();
    setTimeout(reloadWhenBack, RETRY_MS);
  };
}

async function reloadWhenBack() {
  try {
    await fetch("/themes.css");
    location.reload();
  } catch {
    setTimeout(reloadWhenBack, RETRY_MS);
  }
}

export function send(type, fields = {}) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ type, ...fields }));
}
