// Ways in which a thread can go wrong.

export const echo = (message: unknown): unknown => message;

export function hang(): never {
  for (;;);
}

export function hoard(): never {
  const kept: number[][] = [];
  for (;;) kept.push(new Array(100_000).fill(0.5));
}
