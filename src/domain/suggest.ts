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

/**
 * The choice that `typed` is almost surely a slip for: one letter differs, or two are swapped. East and West are
 * further apart, and Ward 4 and Ward 6 are told apart by a number.
 */
export function slipFor(typed: string, choices: readonly string[]): string | undefined {
  const word = fold(typed);
  const marks = (text: string): string => text.match(/\d+|\b[a-z]{1,3}\b/g)?.join() ?? "";
  const letters = (text: string): string => [...text].sort().join("");
  return choices.find((choice) => {
    const other = fold(choice);
    return (
      marks(word) === marks(other) && distance(word, other) <= (letters(word) === letters(other) ? 2 : 1)
    );
  });
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  const choice = nearest(typed, choices);
  return choice ? ` Did you mean "${choice}"?` : "";
}
