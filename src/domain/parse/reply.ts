import { afterGreeting, isClosing, isOpening, isReceipt } from "./courtesy.ts";
import { isPlainName } from "./plain-name.ts";
import type { OwnWords } from "./quoted.ts";

/** One line of an agency's reply. */
export interface Said {
  /** A booking's id as it was typed, or `all`. */
  which: string;
  answer: "yes" | "no";
  name: string | null;
}

const ANSWER = /^(\S+?)(?: ?[:,=] ?| - | )(yes|no)\b[ .!,:;-]*(.*)$/i;
const THANKS = /(?:^|[ ,.;!-]+)(?:many )?(?:thanks|thank you|thx)[ .!]*$/i;
/** Bullets, quotation marks, bold and a thumb. */
const ORNAMENT = /^[-*•] |["*]|[👍✅🙂😊]\p{Emoji_Modifier}?/gu;
const CREDENTIAL = /,? \(?(?:CMI|CHI|CoreCHI|NIC|CDI)\)?$/;

function saidIn(text: string): Said | null {
  const [, which, word, rest] = ANSWER.exec(text.replace(/^yes to all\b/i, "all yes")) ?? [];
  if (!which || !word || rest === undefined) return null;
  const answer = word.toLowerCase() as Said["answer"];
  const name = rest
    .replace(THANKS, "")
    .replace(/^\((.*)\)$|(?<=\p{L}{2})[.!]$/u, "$1")
    .replace(CREDENTIAL, "");
  if (name === "") return { which, answer, name: null };
  return answer === "yes" && which.toLowerCase() !== "all" && isPlainName(name)
    ? { which, answer, name }
    : null;
}

/** Null unless all of the line is answers. */
function saidOn(line: string): Said[] | null {
  const parts = afterGreeting(line.replace(ORNAMENT, "").trim()).split(/[,;] ?(?=B\d{4}-\d)/i);
  const said = parts.flatMap((part) => saidIn(part) ?? []);
  return said.length === parts.length ? said : null;
}

/** The answers in a reply, or null if it says anything else. */
export function answersIn({ above, among }: OwnWords): Said[] | null {
  const said: Said[] = [];
  let index = 0;
  for (; index < above.length; index++) {
    const line = above[index] as string;
    const answers = saidOn(line);
    if (answers) said.push(...answers);
    else if (said.length === 0 ? !isOpening(line) : line !== "") break;
  }
  // Under the quote, only a signature may stand.
  return said.length > 0 && isClosing(above.slice(index)) && isClosing(among) ? said : null;
}

/** "Got it, thanks", with any greeting and signature. */
export function isOnlyThanks({ above, among }: OwnWords): boolean {
  const first = above.findIndex((line) => afterGreeting(line) !== "");
  return (
    first >= 0 &&
    isReceipt(afterGreeting(above[first] as string)) &&
    isClosing([...above.slice(first + 1), ...among])
  );
}
