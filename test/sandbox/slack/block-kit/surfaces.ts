import { z } from "zod";
import { newId } from "../identity.ts";
import { BlamelessRefusal, Refusal } from "../refusal.ts";
import { anyBlock } from "./blocks.ts";
import { allDifferent, plainText, words } from "./objects.ts";
import { controlsOf } from "./parts.ts";
import { lengthOf } from "./text.ts";

// Slack documents no such limit, but has been seen to refuse a message of 11,341 characters.
const MESSAGE_CHARACTERS = 11_000;
const VIEW_BYTES = 250_000;

/** How many blocks each surface takes, and how many of the kinds that it rations or bans. */
const SURFACES = {
  message: {
    most: 50,
    kinds: { table: 1, data_visualization: 2, file_input: 0, number_input: 0, email_text_input: 0 },
  },
  modal: { most: 100, kinds: { table: 0, data_table: 0, data_visualization: 0, markdown: 0 } },
  home: { most: 100, kinds: { markdown: 0, file_input: 0, number_input: 0, email_text_input: 0 } },
};

const blocksOn = (surface: keyof typeof SURFACES) =>
  z
    .array(anyBlock)
    .max(SURFACES[surface].most)
    .refine((blocks) => allDifferent(blocks.map((block) => block.block_id)), "each block_id must be unique")
    .superRefine((blocks, context) => {
      const used = blocks.flatMap((block) => [block, ...controlsOf(block)]);
      for (const [kind, most] of Object.entries(SURFACES[surface].kinds)) {
        if (used.filter(({ type }) => type === kind).length > most) {
          context.addIssue(`a ${surface} takes ${most ? `at most ${most}` : "no"} ${kind}`);
        }
      }
    });

const viewOn = (surface: "modal" | "home") =>
  z.strictObject({
    type: z.literal(surface),
    blocks: blocksOn(surface),
    callback_id: words(255).optional(),
    external_id: words(255).optional(),
    private_metadata: z.string().max(3000).optional(),
  });

const SCHEMAS = {
  message: z.object({ text: z.string(), blocks: blocksOn("message") }),
  home: viewOn("home"),
  modal: viewOn("modal")
    .extend({
      title: plainText(24),
      submit: plainText(24).optional(),
      close: plainText(24).optional(),
      clear_on_close: z.boolean().optional(),
      notify_on_close: z.boolean().optional(),
    })
    .refine(
      (modal) => modal.submit || !modal.blocks.some((block) => block.type === "input"),
      "a modal with inputs needs a submit button",
    ),
};

/** Slack names the blocks and controls that the app left unnamed. */
function withIds(blocks: any[]) {
  const named = structuredClone(blocks);
  for (const block of named) {
    block.block_id ??= newId("b");
    for (const control of controlsOf(block)) control.action_id ??= newId("a");
  }
  return named;
}

/** Accepts messages and views as Slack would, or throws its refusal. */
export class BlockKit {
  /** Kinds of block that this workspace does not have. */
  missing: string[] = [];

  message({ text = "", blocks = [] }: { text?: string; blocks?: any[] }) {
    this.#check("message", { text, blocks }, "invalid_blocks");
    if (!text && blocks.length === 0) throw new Refusal("no_text", "a message needs text or blocks");
    const length = text.length + lengthOf(blocks);
    if (length > MESSAGE_CHARACTERS) {
      const code = blocks.length > 0 ? "msg_blocks_too_long" : "msg_too_long";
      throw new Refusal(code, `${length} characters of text, of at most ${MESSAGE_CHARACTERS}`);
    }
    return { text, blocks: withIds(blocks) };
  }

  view(surface: "modal" | "home", view) {
    this.#check(surface, view, "invalid_arguments");
    const bytes = Buffer.byteLength(JSON.stringify(view));
    if (bytes > VIEW_BYTES) throw new Refusal("view_too_large", `${bytes} bytes, of at most ${VIEW_BYTES}`);
    return { callback_id: "", private_metadata: "", ...view, blocks: withIds(view.blocks) };
  }

  #check(surface: keyof typeof SCHEMAS, content, code: string) {
    const issues = SCHEMAS[surface].safeParse(content).error?.issues;
    if (issues) {
      throw new Refusal(
        code,
        ...issues.map(({ message, path }) => `${message} [json-pointer:/${path.join("/")}]`),
      );
    }
    const unknown = content.blocks.find((block) => this.missing.includes(block.type));
    if (unknown) throw new BlamelessRefusal(code, `unsupported type: ${unknown.type}`);
  }
}
