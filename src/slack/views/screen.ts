import type { KnownBlock, ModalView } from "@slack/types";
import type { Action } from "../actions.ts";
import { lines, plain } from "./blocks.ts";
import type { Figure } from "./figures.ts";
import { clip, type Maybe, present, sourceOf, type Text } from "./markup.ts";

export type Block = KnownBlock | Figure;

/** Something to show. The same screen can be a message or a modal; one with a form is always a modal. */
export interface Screen {
  /** A modal's title. */
  title: string;
  /** What a notification or a screen reader says. */
  summary: string;
  blocks: Block[];
  submit?: { label: string; action: Action };
}

export type Parts = Maybe<Block | Block[]>[];

export function screen(title: string, summary: string, ...parts: Parts): Screen {
  return { title, summary, blocks: present(parts).flat() };
}

/** A sentence or two. */
export function note(summary: string, text: Text = summary): Screen {
  return screen("Interpreter desk", summary, lines(text));
}

export function form(title: string, label: string, action: Action, ...parts: Parts): Screen {
  return { ...screen(title, title, ...parts), submit: { label, action } };
}

export function withAbove(shown: Screen, ...texts: Maybe<Text>[]): Screen {
  return { ...shown, blocks: [...lines(...texts), ...shown.blocks] };
}

export function inWords(blocks: Block[]): KnownBlock[] {
  return blocks.flatMap((block) => (block.type === "figure" ? block.inWords : block));
}

export interface Message {
  text: string;
  blocks: KnownBlock[];
}

const SUMMARY_CHARACTERS = 300;

/** A screen as a message, best first. Each later form is for when Slack refuses the one before. */
export function messagesOf({ summary, blocks }: Screen): Message[] {
  const text = sourceOf(clip(summary, SUMMARY_CHARACTERS));
  const controls = inWords(blocks).filter(({ type }) => type === "actions");
  const drawn = blocks.map((block) => (block.type === "figure" ? block.drawn : block));
  return [
    ...(blocks.some(({ type }) => type === "figure") ? [{ text, blocks: drawn }] : []),
    { text, blocks: inWords(blocks) },
    {
      text,
      blocks: [
        ...lines(clip(summary, SUMMARY_CHARACTERS), "Slack refused to show the rest of this message."),
        ...controls.slice(0, 3),
      ],
    },
  ];
}

/** What a modal remembers between its opening and its submission. */
export interface Memo {
  value?: object;
  /** Where the command that opened it can be answered. */
  replyUrl?: string;
}

export function modalOf({ title, blocks, submit }: Screen, replyUrl: string | undefined): ModalView {
  return {
    type: "modal",
    title: plain(title, 24),
    close: plain(submit ? "Cancel" : "Close", 24),
    blocks: inWords(blocks),
    private_metadata: JSON.stringify({ value: submit?.action.value, replyUrl } satisfies Memo),
    ...(submit && { submit: plain(submit.label, 24), callback_id: submit.action.name }),
  };
}
