// What the office says of its agencies' odds.
import type { Kind } from "./kind.ts";

export const stateFill: Kind = {
  draw: ({ pick, upTo }) => ({ which: upTo(3), percent: pick(30, 60, 95, 100), rank: pick(1, 2, 3) }),
  async play(month, { which, percent, rank }) {
    const { name } = month.agencies[which];
    await month.import("agencies", `agency,fill percent,rank\n${name},${percent},${rank}\n`);
    return `${name} fills ${percent}%, rank ${rank}`;
  },
};
