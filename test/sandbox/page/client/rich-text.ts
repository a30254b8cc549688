import { decodeEntities } from "../../slack/block-kit/text.ts";

// slack-blocks-to-jsx draws verbatim mrkdwn with its marks showing, and finds markup in plain and escaped text.
// Its rich text is drawn exactly as given, so all text is turned into that first.

const STYLES = { "*": "bold", _: "italic", "~": "strike", "`": "code" };

const EMOJI = /(?<!\w):(?<emoji>[a-z][\w+-]*|[+-]1):/u;
const ANGLED = /<(?<target>[^<>|]+)(?:\|(?<label>[^<>]*))?>/u;
const STYLED = /(?<![\p{L}\p{N}])(?<mark>[*_~`])(?<inner>[^\n]+?)\k<mark>(?![\p{L}\p{N}])/u;
const MARKUP = new RegExp([ANGLED, EMOJI, STYLED].map(({ source }) => source).join("|"), "u");

const literal = (text: string, style = {}) => (text ? [{ type: "text", text, style }] : []);

function angled(target: string, label: string | undefined, style) {
  if (target.startsWith("@")) return [{ type: "user", user_id: target.slice(1), style }];
  if (target.startsWith("#")) return [{ type: "channel", channel_id: target.slice(1), style }];
  if (/^!(channel|here|everyone)$/.test(target))
    return [{ type: "broadcast", range: target.slice(1), style }];
  const text = decodeEntities(label ?? target);
  if (/^(https?|mailto):/.test(target)) return [{ type: "link", url: decodeEntities(target), text, style }];
  return literal(text, style);
}

function spans(mrkdwn: string, style = {}) {
  const found = MARKUP.exec(mrkdwn);
  if (!found) return literal(decodeEntities(mrkdwn), style);
  const { target, label, emoji, mark, inner } = found.groups!;
  const marked = () => {
    if (target) return angled(target, label, style);
    if (emoji) return [{ type: "emoji", name: emoji }];
    const styled = { ...style, [STYLES[mark]]: true };
    return mark === "`" ? literal(decodeEntities(inner), styled) : spans(inner, styled);
  };
  const [before, after] = [mrkdwn.slice(0, found.index), mrkdwn.slice(found.index + found[0].length)];
  return [...literal(decodeEntities(before), style), ...marked(), ...spans(after, style)];
}

/** Splitting on a pattern with one group puts what it matched at the odd places. */
const alternate = (text: string, pattern: RegExp, between, matched) =>
  text.split(pattern).flatMap((part, index) => (part ? (index % 2 ? matched : between)(part) : []));

const section = (elements) => ({ type: "rich_text_section", elements });

function paragraphs(mrkdwn: string) {
  const code = (text) => ({ type: "rich_text_preformatted", elements: literal(decodeEntities(text)) });
  const quote = (text) => ({
    type: "rich_text_quote",
    elements: spans(text.replace(/^> ?/gm, "").trimEnd()),
  });
  const prose = (text) => alternate(text, /((?:^>.*\n?)+)/m, (lines) => section(spans(lines)), quote);
  return alternate(mrkdwn, /\n?```\n?(.*?)\n?```\n?/s, prose, code);
}

/** A text object, or a table's raw cell, as a rich_text block. */
export function richTextOf({ type, text, emoji = true }: { type: string; text: string; emoji?: boolean }) {
  if (type === "mrkdwn") return { type: "rich_text", elements: paragraphs(text) };
  const hasEmoji = type === "plain_text" && emoji;
  const elements = hasEmoji
    ? alternate(text, EMOJI, literal, (name) => ({ type: "emoji", name }))
    : literal(text);
  return { type: "rich_text", elements: [section(elements)] };
}
