import { distance } from "fastest-levenshtein";

/** Text as it is compared: no case, no accents, single spaces. */
export function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
}

/** The choice that `typed` is most likely a typo for, if any is near. */
export function nearest(typed: string, choices: readonly string[]): string | undefined {
  const word = fold(typed).slice(0, 100);
  const [best] = choices
    .map((choice) => ({
      choice,
      slips: word.length > 2 && fold(choice).startsWith(word) ? 1 : distance(word, fold(choice)),
    }))
    .sort((a, b) => a.slips - b.slips);
  return best && best.slips <= Math.max(2, word.length / 3) ? best.choice : undefined;
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  const choice = nearest(typed, choices);
  return choice ? ` Did you mean "${choice}"?` : "";
}
