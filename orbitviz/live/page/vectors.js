// Arithmetic on [x, y, z].

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const times = (a, k) => a.map((part) => part * k);
export const unit = (a) => times(a, 1 / Math.hypot(...a));
