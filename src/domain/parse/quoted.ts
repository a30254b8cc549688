import { tidy } from "./text.ts";

/** What a reply's writer has written, without the mail that it quotes. */
export interface OwnWords {
  above: string[];
  /** Lines between or under marked quotes. They may qualify what stands above, so they are never just dropped. */
  among: string[];
}

/** The first line of every order. It finds a quote that has neither marks nor a heading. */
const TITLE = /^(?:[^:>]{1,80}: )?(?:amended )?interpreter order for \w{3}, \w{3} \d{1,2}, \d{4}$/i;
const WROTE = /^(?:on|el|le|am) .*\d.*(?:wrote|escribió|a écrit|schrieb.*) ?:$/i;
const RULED =
  /^(?:-{2,} ?(?:original|forwarded|reply|mensaje) .*-{2,}|_{10,}|-{30,}|begin forwarded message:)$/i;
const FROM = /^\*?(?:from|de|von) ?:(?! ?\d)/i;
const HEADING = /^\*?(?:sent|date|to|subject|enviado(?: el)?|envoyé|gesendet|para|asunto) ?:/i;

/** How many lines, from this one, only introduce a quote. */
function introAt(lines: readonly string[], index: number): number {
  const [line = "", next = ""] = lines.slice(index, index + 2);
  if (WROTE.test(line)) return 1;
  // Gmail breaks a long one in two. "On our way by 2" above an unbroken one is no part of it.
  return !WROTE.test(next) && WROTE.test(`${line} ${next}`) ? 2 : 0;
}

/** Outlook marks nothing, so everything from its heading on is quoted. */
function beginsUnmarkedQuote(lines: readonly string[], index: number): boolean {
  const line = lines[index] ?? "";
  return (
    RULED.test(line) ||
    TITLE.test(line) ||
    (FROM.test(line) && lines.slice(index + 1, index + 4).some((next) => HEADING.test(next)))
  );
}

export function ownWords(text: string): OwnWords {
  const lines = text.split(/\r\n|\r|\n/).map(tidy);
  const own: OwnWords = { above: [], among: [] };
  let part = own.above;
  for (let index = 0; index < lines.length && !beginsUnmarkedQuote(lines, index); index++) {
    const line = lines[index] as string;
    const intro = introAt(lines, index);
    if (intro === 0 && !line.startsWith(">")) part.push(line);
    else {
      index += Math.max(0, intro - 1);
      part = own.among;
      if (
        intro > 0 &&
        !lines
          .slice(index + 1)
          .find(Boolean)
          ?.startsWith(">")
      )
        break;
    }
  }
  return own;
}

/** As a manager should read them. */
export function asText({ above, among }: OwnWords): string {
  return [...above, "", ...among]
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
