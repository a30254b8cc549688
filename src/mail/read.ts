// From a mail's bytes to what the desk needs to know of it.

import { createHash } from "node:crypto";
import { compile } from "html-to-text";
import { type ParsedMail, simpleParser } from "mailparser";
import type { Arrival } from "../desk/letters/arrival.ts";
import { codesIn } from "../domain/letter.ts";
import { type OwnWords, ownWords } from "../domain/parse/quoted.ts";
import { passesDmarc } from "./verified.ts";

/** A larger mail is never downloaded. This leaves room for a signature's pictures and a scanned form. */
export const LARGEST_MAIL = 5 * 1024 * 1024;
/** Characters of its text that are looked at. An answer stands at the top. */
const LONGEST_TEXT = 100_000;

const TOKEN = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?=@)/g;
const ABSENCE = /^(?:auto(?:matic|mated)?[ -]?(?:reply|response)|out of (?:the )?office|respuesta autom)/i;

const textOfHtml = compile({
  wordwrap: false,
  limits: { maxDepth: 60 },
  selectors: [
    { selector: "a", options: { ignoreHref: true } },
    { selector: "img", format: "skip" },
    { selector: "tr", format: "block" },
    { selector: "h1", options: { uppercase: false } },
  ],
});

/** With `isOversized`, the bytes are only its headers. */
export async function readMail(bytes: Buffer, isOversized: boolean): Promise<Arrival> {
  try {
    const options = { skipHtmlToText: true, skipTextToHtml: true, skipImageLinks: true, keepCidLinks: true };
    return arrivalOf(await simpleParser(bytes, { ...options, keepDeliveryStatus: true }), bytes, isOversized);
  } catch {
    // Its headers alone can still say whose it is.
    const end = bytes.indexOf("\r\n\r\n");
    const headers =
      end > 0 && end + 4 < bytes.length ? await readMail(bytes.subarray(0, end + 4), false) : undefined;
    const unknown = { from: null, isVerified: false, writtenAt: null, marks: [] };
    return { ...(headers ?? unknown), hash: hashOf(bytes), body: { kind: "unreadable" } };
  }
}

function hashOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 22);
}

function headersNamed({ headerLines }: ParsedMail, name: string): string[] {
  return headerLines.flatMap(({ key, line }) =>
    key === name ? line.slice(line.indexOf(":") + 1).trim() : [],
  );
}

function arrivalOf(mail: ParsedMail, bytes: Buffer, isOversized: boolean): Arrival {
  const { subject = "", messageId, inReplyTo = "", references = [] } = mail;
  const [sender, ...others] = mail.from?.value ?? [];
  const isOne = others.length === 0 && headersNamed(mail, "from").length === 1;
  const from =
    (isOne && /^[^\s@]+@[^\s@]+$/.test(sender?.address ?? "") && sender?.address?.toLowerCase()) || null;
  const isVerified =
    from !== null && passesDmarc(headersNamed(mail, "authentication-results")[0], from.split("@")[1] ?? "");
  const text = (
    mail.text?.trim() ? mail.text : textOfHtml((mail.html || "").slice(0, 5 * LONGEST_TEXT))
  ).slice(0, LONGEST_TEXT);
  const [date = ""] = headersNamed(mail, "date");
  const tokensIn = (part: string): string[] => part.match(TOKEN) ?? [];
  const bounce = bounceIn(mail, from);
  const returned = bounce ? bytes.subarray(0, 5 * LONGEST_TEXT).toString("latin1") : "";
  return {
    // Some systems use one Message-ID again, and some give none.
    hash: hashOf(JSON.stringify([messageId ?? date, from, isVerified, subject, text])),
    from,
    isVerified,
    writtenAt: Date.parse(date) || null,
    marks: bounce
      ? [[...tokensIn(returned), ...codesIn(returned)]]
      : [codesIn(subject), tokensIn(inReplyTo), codesIn(text), tokensIn([references].flat().join(" "))],
    body:
      bounce ??
      (isOversized
        ? { kind: "oversized" }
        : { kind: isAutomatic(mail) ? "automatic" : "written", words: wordsIn(mail, text) }),
  };
}

/** What someone adds to the subject is theirs too, and plain text cannot show what they have struck out. */
function wordsIn({ subject = "", html }: ParsedMail, text: string): OwnWords {
  const { above, among } = ownWords(text);
  const added = /interpreter order for .*?\d{4}(.*)$/i
    .exec(subject)?.[1]
    ?.replace(/\[.*?\]|^[\s:,-]+/g, "")
    .trim();
  const isStruck = /<(?:s|del|strike)[\s>]|line-through/i.test(html || "");
  return {
    above: [...(added ? [added] : []), ...above],
    among: [...among, ...(isStruck ? ["", "(Some of its words are struck out, but not here.)"] : [])],
  };
}

/** A bounce is marked as automatic too, so it is looked for first. */
function bounceIn(mail: ParsedMail, from: string | null): Arrival["body"] | null {
  const report = mail.attachments.find(({ contentType }) =>
    /^message\/(?:global-)?delivery-status$/.test(contentType),
  );
  const [type = ""] = headersNamed(mail, "content-type");
  if (
    !report &&
    !/report-type="?delivery-status/i.test(type) &&
    !/^(?:mailer-daemon|postmaster)@/.test(from ?? "")
  )
    return null;
  const fields = report?.content.toString("latin1") ?? "";
  return {
    kind: "bounce",
    isFinal: /^action:/im.test(fields)
      ? /^action:\s*failed/im.test(fields)
      : !/delay|warning/i.test(mail.subject ?? ""),
    status: /^status:\s*(5\.\d{1,3}\.\d{1,3})/im.exec(fields)?.[1] ?? null,
  };
}

function isAutomatic(mail: ParsedMail): boolean {
  const has = (name: string, pattern: RegExp): boolean =>
    headersNamed(mail, name).some((value) => pattern.test(value));
  return (
    has("auto-submitted", /^(?!no\b)/i) ||
    has("precedence", /auto.?reply|bulk|junk/i) ||
    has("x-autoreply", /./) ||
    has("x-autorespond", /./) ||
    has("content-type", /^multipart\/report/i) ||
    ABSENCE.test(mail.subject ?? "")
  );
}
