import type { Button, KnownBlock, MrkdwnElement, PlainTextElement, SectionBlock } from "@slack/types";
import { chunks } from "../../domain/lists.ts";
import type { Action } from "../actions.ts";
import { clip, joined, Markup, type Maybe, md, present, sourceOf, type Text } from "./markup.ts";

const SECTION_CHARACTERS = 3000;
const ELEMENTS_PER_ROW = 25;

export function plain(text: string, most: number): PlainTextElement {
  return { type: "plain_text", text: clip(text, most), emoji: false };
}

function mrkdwn(text: Text): MrkdwnElement {
  return { type: "mrkdwn", text: sourceOf(text), verbatim: true };
}

/** Cuts between lines where it can, else between words, and never inside an escape or a character. */
export function piecesOf(source: string, most: number): string[] {
  if (source.length <= most) return source ? [source] : [];
  const head = source.slice(0, most + 1);
  const gap = [head.lastIndexOf("\n"), head.lastIndexOf(" ")].find((index) => index > 0);
  const piece = gap ? head.slice(0, gap) : head.slice(0, most).replace(/&\w*$|[\ud800-\udbff]$/, "");
  return [piece, ...piecesOf(source.slice(piece.length + (gap ? 1 : 0)), most)];
}

export function header(text: string): KnownBlock {
  return { type: "header", text: plain(text, 150) };
}

/** As many sections as the lines need. */
export function lines(...texts: Maybe<Text>[]): SectionBlock[] {
  return piecesOf(joined(texts).source.trim(), SECTION_CHARACTERS)
    .filter((piece) => piece.trim())
    .map((piece) => ({ type: "section", text: mrkdwn(new Markup(piece)) }));
}

/** Small print. */
export function aside(...texts: Maybe<Text>[]): KnownBlock[] {
  return piecesOf(joined(texts, " ").source, SECTION_CHARACTERS).map((piece) => ({
    type: "context",
    elements: [mrkdwn(new Markup(piece))],
  }));
}

/** Text with a button beside it. */
export function row(text: Text, accessory?: Maybe<Button>): KnownBlock[] {
  return lines(text).map((block, index) => (accessory && index === 0 ? { ...block, accessory } : block));
}

/** Shown exactly as it is, for copying. */
export function verbatim(text: string): KnownBlock[] {
  return piecesOf(text, SECTION_CHARACTERS).map((piece) => ({
    type: "section",
    text: plain(piece, SECTION_CHARACTERS),
  }));
}

export function warning(text: Text): Markup {
  return md`:warning: ${text}`;
}

export const DIVIDER: KnownBlock = { type: "divider" };

interface ButtonOptions {
  style?: Button["style"];
  /** A question to ask before the click counts. */
  confirm?: string;
}

export function button(
  label: string,
  { name, value }: Action,
  { style, confirm }: ButtonOptions = {},
): Button {
  return {
    type: "button",
    text: plain(label, 75),
    action_id: name,
    value: JSON.stringify(value),
    ...(style && { style }),
    ...(confirm && {
      confirm: {
        title: plain("Are you sure?", 100),
        text: plain(confirm, 300),
        confirm: plain(label, 30),
        deny: plain("Go back", 30),
      },
    }),
  };
}

/** Slack wants the ids within a row to differ, so a repeated one gets a number after a colon. */
export function buttons(...all: Maybe<Button>[]): KnownBlock[] {
  return chunks(present(all), ELEMENTS_PER_ROW).map((elements) => ({
    type: "actions",
    elements: elements.map((element, index) => {
      const isFirst = elements.findIndex((other) => other.action_id === element.action_id) === index;
      return isFirst ? element : { ...element, action_id: `${element.action_id}:${index}` };
    }),
  }));
}
