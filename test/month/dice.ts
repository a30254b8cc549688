import { streams } from "../../src/engine/common/random.ts";

export function diceFor(seed: number, stream = 0) {
  const random = streams(seed, "month")(stream);
  const upTo = (count: number) => Math.floor(random() * count);
  return {
    upTo,
    chance: (share: number) => random() < share,
    /** An item that is given twice is twice as likely. */
    pick: <const Item>(...items: Item[]) => items[upTo(items.length)],
  };
}

export type Dice = ReturnType<typeof diceFor>;

/** An act names its target by a number, so that it still means something once other acts are taken away. */
export const nth = <Item>(items: readonly Item[], which: number): Item | undefined =>
  items[which % items.length];
