import { unique } from "../domain/lists.ts";
import { tidy, Unreadable } from "../domain/parse/text.ts";
import type { Cell } from "./grid.ts";

// These end up in mail headers and decide whose answer counts, so only the plainest forms get through.

const HOST = String.raw`(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}`;
const ADDRESS = new RegExp(`^[a-z0-9][a-z0-9._%+&'=-]*@${HOST}$`);
const DOMAIN = new RegExp(String.raw`^(?:\*?@|https?://)?(?:www\.)?(${HOST})/?$`);
const LONGEST_ADDRESS = 254;
/** Anyone can get an address at these. */
const PUBLIC_MAIL =
  /^((gmail|googlemail|yahoo|ymail|rocketmail|hotmail|outlook|live|msn|aol|aim|icloud|gmx|yandex|protonmail|zoho|zohomail|fastmail|tutanota|tuta|hushmail)(\.com?)?\.[a-z]{2,3}|(me|mac|mail|email|usa|hey|duck|juno|qq|163|126|naver|rr|onmicrosoft)\.com|(comcast|att|sbcglobal|bellsouth|verizon|cox|charter|earthlink|centurylink|frontier|optonline|netzero)\.(net|com)|(proton|pm)\.me|mail\.ru|web\.de|(co|com|org|net|ac|gov)\.[a-z]{2})$/;

/** The items of a list, without the names in `Ruiz, Ana <ana@example.org>`. */
function itemsIn(cell: Cell): string[] {
  return String(cell)
    .split(/[;|\r\n]/)
    .flatMap((part) => {
      const pieces = tidy(part)
        .toLowerCase()
        .replace(/"[^"]*"/g, " ")
        .split(/<([^<>]*)>/);
      const words = (text: string): string[] =>
        text.split(/[ ,]+/).filter((word) => !["", "and", "or", "/", "&"].includes(word));
      const isName = (index: number): boolean => index % 2 === 0 && index < pieces.length - 1;
      return pieces.flatMap((piece, index) =>
        words(piece).filter((word) => !isName(index) || word.includes("@")),
      );
    })
    .map((item) => item.replace(/^'?(mailto:)?|['.]$/g, ""));
}

function isAddress(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && ADDRESS.test(text) && !/\.[.@]/.test(text);
}

/** One or more, in lowercase. */
export function asAddresses(cell: Cell): string[] {
  const items = itemsIn(cell);
  const wrong = items.length === 0 ? String(cell) : items.find((item) => !isAddress(item));
  if (wrong === undefined) return unique(items);
  throw new Unreadable(wrong, "is not an email address. Write it like orders@example.org.");
}

/** Addresses and bare domains. */
export function asSenders(cell: Cell): string[] {
  const senders = itemsIn(cell).map((item) => {
    if (isAddress(item)) return item;
    const domain = DOMAIN.exec(item)?.[1];
    if (!domain)
      throw new Unreadable(
        item,
        "is neither an email address nor a domain. Write them like ana@example.org; example.org.",
      );
    if (PUBLIC_MAIL.test(domain))
      throw new Unreadable(
        item,
        `is open to the public, so anyone could answer for the agency. Give the whole address, like name@${domain}.`,
      );
    return domain;
  });
  return unique(senders);
}

const SLACK_ID =
  /^(?:<[@#]|[@#]|https:\/\/[\w.-]+\.slack\.com\/(?:archives|team|client\/\w+)\/)?([UWCG][A-Z0-9]{2,20})(?:(?:\|[^>]*)?>|\/)?$/;

/** As the outbox names a recipient: a Slack user's or channel's id, or `mailto:address`. */
export function asRecipient(cell: Cell): string {
  const text = tidy(String(cell));
  const id = SLACK_ID.exec(text)?.[1];
  if (id) return id;
  if (text.startsWith("#"))
    throw new Unreadable(
      text,
      "is a channel's name, and Slack needs its id. Right-click the channel, choose Copy link, and paste that here.",
    );
  if (text.startsWith("@") || !text.includes("@"))
    throw new Unreadable(
      text,
      "is not an email address, or a Slack id or link. For a person in Slack, choose them in /interpreters places, or paste the id from Copy member ID in their profile.",
    );
  const [address, ...others] = asAddresses(cell);
  if (others.length > 0)
    throw new Unreadable(text, "is more than one address. Give one, such as a shared mailbox or a list.");
  return `mailto:${address}`;
}
