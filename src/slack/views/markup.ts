import { actorName } from "../../desk/report/adjustment-wording.ts";

/** Slack's mrkdwn, written by us. */
export class Markup {
  constructor(readonly source: string) {}
}

/** A plain string is always data, and is escaped wherever it is shown. Only `md` makes markup. */
export type Text = string | Markup;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const ZERO_WIDTH_SPACE = "\u200b";

export function sourceOf(text: Text): string {
  if (text instanceof Markup) return text.source;
  return (
    text
      .replace(/[&<>]/g, (character) => ENTITIES[character] ?? character)
      // Slack has no escape for its emphasis marks. They count only at a word's edge, so the edge is hidden.
      .replace(/`|(?<![\p{L}\p{N}])[*_~]|[*_~](?![\p{L}\p{N}])/gu, `${ZERO_WIDTH_SPACE}$&${ZERO_WIDTH_SPACE}`)
  );
}

export function md(parts: TemplateStringsArray, ...values: (Text | number)[]): Markup {
  const sources = values.map((value) => (typeof value === "number" ? String(value) : sourceOf(value)));
  return new Markup(parts.reduce((head, part, index) => head + sources[index - 1] + part));
}

/** Text whose web addresses can be clicked. Each is shown as itself, and hiding an emphasis mark would break it. */
export function linked(text: string): Markup {
  const pieces = text.split(/(https?:\/\/[^\s<>|]*[^\s<>|.,;)])/);
  return new Markup(
    pieces
      .map((piece, index) => (index % 2 ? `<${piece.replaceAll("&", "&amp;")}>` : sourceOf(piece)))
      .join(""),
  );
}

/** Leaves out the parts that are false or empty, so that a view can list what it might say. */
export function joined(texts: readonly Maybe<Text>[], separator = "\n"): Markup {
  return new Markup(present(texts).map(sourceOf).join(separator));
}

export type Maybe<T> = T | false | null | undefined | "";

export function present<T>(items: readonly Maybe<T>[]): T[] {
  return items.filter(Boolean) as T[];
}

/** An actor as people should see them: a mention, if they are in Slack. */
export function mention(actor: string): Text {
  return /^[UW]\w+$/.test(actor) ? new Markup(`<@${actor}>`) : actorName(actor);
}

/** For labels with a hard limit. The ellipsis shows that something is cut. */
export function clip(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function channelLink(channel: string): Markup {
  return md`<#${new Markup(channel)}>`;
}
