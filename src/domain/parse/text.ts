import { InputError } from "../errors.ts";

const PLAIN = /^[!-~]+(?: [!-~]+)*$/;
const LONGEST_QUOTE = 40;

/** One line with single spaces and nothing invisible. Letters and punctuation stay as they were written. */
export function oneLine(text: string): string {
  if (text === "" || PLAIN.test(text)) return text;
  return text
    .normalize("NFC")
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/** Undoes what word processors, phones and Slack do to typed text. */
export function tidy(text: string): string {
  if (text === "" || PLAIN.test(text)) return text;
  return oneLine(text)
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[‘’‚‛′]/g, "'")
    .replace(/[“”„‟″«»]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, "-");
}

/** The words of a text without case, accents or punctuation, for matching against a vocabulary. */
export function wordsOf(text: string): string[] {
  const bare = tidy(text)
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f']/g, "");
  return bare.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** A pick list's label without the code that systems print beside it: `A - Active`, `R/S : Rescheduled`, `Spanish [3]`. */
export function withoutCode(text: string): string {
  return tidy(text).replace(
    /^(?:(?:[A-Za-z]|\d{1,4})(?: - |: )|[A-Z/]{2,10} : )(?=\p{L})|(?<=\p{L}) ?\[\d{1,4}\]$/gu,
    "",
  );
}

/** Text that a parser cannot read. The complaint is kept separate, for callers that must not repeat the text. */
export class Unreadable extends InputError {
  constructor(
    text: string,
    readonly complaint: string,
  ) {
    const line = oneLine(text);
    super(`"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}" ${complaint}`);
  }
}
