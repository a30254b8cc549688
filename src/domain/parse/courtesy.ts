// The parts of a mail that say nothing: banners, greetings, sign-offs, signatures and small print.
// A line is passed over only if it looks like one of them, since a missed condition costs a patient their interpreter.

import { isPlainName } from "./plain-name.ts";

const BANNER =
  /^\W*(?:(?:caution|warning|attention)\W+)?(?:external(?: e-?mail| sender)?\W*(?:$|(?:use )?caution)|(?:external\b.*)?this (?:e-?mail|message) (?:originated|came|comes|is|was sent) from (?:outside|an external))|^(?:do not|don't) (?:click|open) |often get e-?mail from/i;
const SMALL_PRINT =
  /confidential|privileged|intended (?:recipient|only|solely)|disclaimer|protected health information|hipaa|before printing|unsubscribe/i;
/** With no signature above it, small print has to be plainly that. */
const ABOUT_THE_MAIL = /notice|disclaimer|this (?:e-?mail|message|communication|transmission)/i;
const GREETING =
  /^(?:hi|hello|hey|hola|dear|greetings|good (?:morning|afternoon|evening|day))\b[ ,]*([^,.!:]*)[,.!:]* ?/i;
const SIGN_OFF =
  /^(?:(?:many |with )?thanks|thank you|thx|gracias|cheers|sincerely|respectfully|warmly|take care|all the best|(?:best|kind|warm|warmest) (?:regards|wishes)|best|regards|have a (?:good|great|nice|wonderful) \w+)(?: (?:so|very) much| again| kindly| for (?:the|your) \w+| and have a \w+ \w+)?\b[ ,.!-]*(.*)$/i;
const PLEASANTRY =
  /^(?:please )?let (?:me|us) know if you (?:need anything(?: else)?|have (?:any )?(?:other )?questions)[.!]*$/i;
const SIGNATURE_BEGINS = /^(?:--|(?:sent (?:from|via|with|using)|get outlook for) .{1,60})$/i;
const RECEIPT =
  /^(?:(?:ok(?:ay)?|got it|noted|received|understood|will do|sounds good|no problem)\b[ ,.!]*)+/i;

const BOOKING_ID = /\bB\d{4}-\d/i;
/** Wherever these stand, the writer has gone on to say something. "No. 1234" is a license's number. */
const AFTERTHOUGHT =
  /^p\.? ?s\b|\$\d|\bno\b(?!\. ?\d)|\b(?:yes|not|but|only|until|till?|unless|except|however|though|instead|late|earlier|actually|sorry|maybe|might|can't|cannot|won't|unable|unavailable|unfilled|declined|cancel(?:l?ed)?|pending|tentative(?:ly)?|sick|leaves?|arrives?|will be|surcharge|fee|fyi|nobody|still|(?:s?he)(?!\/))\b/i;
const CLOCK_TIME = /\b\d{1,2}:\d\d\b|\b\d{1,2} ?[ap]m\b|\bat \d{1,2}\b(?![\d.-])/i;
const OFFICE_HOURS = /\b(?:mon|m-f|hours|daily|weekdays)/i;
const CONTACT = /@|https?:|www\.|\d{3}[ .)-]+\d{4}\b|^\[.*\]$/;
/** A sentence has one of these, and a name, a title or an address has none. */
const SENTENCE = /\b(?:i|we|they|it|it's|is|are|was|has|have|can|will|needs?|gets|looking|by)\b/i;
const OFFICE_WORDS = /\b(?:the|team|staff|interpreters?)\b ?/gi;
const LONGEST_COURTESY = 4;

function saysSomething(line: string): boolean {
  return (
    BOOKING_ID.test(line) || AFTERTHOUGHT.test(line) || (CLOCK_TIME.test(line) && !OFFICE_HOURS.test(line))
  );
}

function isAddressee(words: string): boolean {
  return (
    words.split(" ").length <= LONGEST_COURTESY &&
    !saysSomething(words) &&
    !SENTENCE.test(words) &&
    !/\d/.test(words)
  );
}

function isSignOff(line: string): boolean {
  const rest = SIGN_OFF.exec(line)?.[1];
  return rest !== undefined && isAddressee(rest);
}

/** What follows any greeting on a line. */
export function afterGreeting(line: string): string {
  const [greeting, addressee = ""] = GREETING.exec(line) ?? [];
  return greeting && isAddressee(addressee) ? line.slice(greeting.length) : line;
}

/** "Got it, thanks" */
export function isReceipt(line: string): boolean {
  const rest = line.replace(RECEIPT, "");
  return rest === "" || isSignOff(rest);
}

/** For a line above the answers. */
export function isOpening(line: string): boolean {
  return (
    line === "" ||
    (BANNER.test(line) && !BOOKING_ID.test(line)) ||
    afterGreeting(line) === "" ||
    isSignOff(line)
  );
}

/** Whether the lines under the answers hold nothing but a sign-off, a signature and small print. */
export function isClosing(lines: readonly string[]): boolean {
  let part: "body" | "signature" | "tagline" = "body";
  let isSmallPrint = false;
  for (const line of lines) {
    if (BOOKING_ID.test(line)) return false;
    const beginsSmallPrint = SMALL_PRINT.test(line) && (part !== "body" || ABOUT_THE_MAIL.test(line));
    isSmallPrint = line !== "" && (isSmallPrint || beginsSmallPrint);
    if (line === "" || isSmallPrint || BANNER.test(line) || PLEASANTRY.test(line)) continue;
    if (saysSomething(line)) return false;
    if (SIGNATURE_BEGINS.test(line) || isSignOff(line)) part = part === "body" ? "signature" : part;
    // A company's motto can be a sentence, but it comes after the ways to reach them.
    else if (part !== "tagline" && SENTENCE.test(line.replace(/^Will /, ""))) return false;
    else if (part === "body" && !beginsWithName(line)) return false;
    else part = part === "tagline" || CONTACT.test(line) ? "tagline" : "signature";
  }
  return true;
}

/** With no sign-off, a signature begins with whose it is. */
function beginsWithName(line: string): boolean {
  const [name = ""] = line
    .replace(/^[-~] ?/, "")
    .replace(OFFICE_WORDS, "")
    .split(/ ?[,|(]| - /);
  return isPlainName(name.trim()) || /^\[.*\]$/.test(line);
}
