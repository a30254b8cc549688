import { attempt } from "../errors.ts";
import { tidy } from "./text.ts";

const MOST_WORDS = 60;
const LONGEST_PHRASE = 6;

/** A typed line from which phrases are picked out, in any order. Each word is used once. */
export class Words {
  private readonly words: (string | null)[];

  constructor(text: string) {
    this.words = tidy(text)
      .replace(/[",;()]|[.!?]+( |$)/g, " ")
      .split(" ")
      .filter(Boolean)
      .slice(0, MOST_WORDS);
  }

  /** Takes the longest run of unused words that `read` accepts. `at` is where the run begins. */
  take<T>(read: (phrase: string, at: number) => T | null | undefined | false): T | undefined {
    const { words } = this;
    for (let length = LONGEST_PHRASE; length > 0; length--) {
      for (let at = 0; at + length <= words.length; at++) {
        const run = words.slice(at, at + length);
        const found = run.includes(null) ? null : attempt(() => read(run.join(" "), at));
        if (found === null || found === undefined || found === false) continue;
        words.fill(null, at, at + length);
        return found;
      }
    }
    return undefined;
  }

  /** The words that are still unused, each with its place in the line. */
  left(): { word: string; at: number }[] {
    return this.words.flatMap((word, at) => (word === null ? [] : { word, at }));
  }
}
