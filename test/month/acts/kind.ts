import type { Dice } from "../dice.ts";
import type { Month } from "../month.ts";

/** `at` is such as "2027-03-02 14:05", on the clock that the month began with. The rest is its kind's. */
export type Act = { at: string; kind: string; [field: string]: any };

export type Kind = {
  /** The act's fields, as plain data. */
  draw?: (dice: Dice) => object;
  /**
   * Does it, notes what it touched in the month, and says what it was in a few words. It gives nothing if there was
   * nothing to do it to, and throws an InputError if the desk refuses.
   */
  play: (month: Month, act: Act) => Promise<string | undefined> | string | undefined;
};
