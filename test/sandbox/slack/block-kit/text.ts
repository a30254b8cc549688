const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

export const decodeEntities = (text: string) => text.replace(/&(lt|gt|amp);/g, (entity) => ENTITIES[entity]);

/** An unescaped broadcast reads "@channel", so that a test can tell it from an escaped "<!channel>". */
const readMrkdwn = (text: string) =>
  decodeEntities(text.replace(/<!(channel|here|everyone)(\|[^>]*)?>/g, "@$1"));

const SHOWN = new Set(
  "text title label name caption categories x_label y_label alt_text initial_value".split(" "),
);
// A confirm dialog is hidden until a click, and an initial option repeats one of the options.
const SKIPPED = new Set(["confirm", "initial_option", "initial_options"]);

function linesOf(node, read: (mrkdwn: string) => string, key = ""): string[] {
  if (SKIPPED.has(key) || node === null) return [];
  if (typeof node === "string") return SHOWN.has(key) ? [node] : [];
  if (typeof node !== "object") return [];
  if (Array.isArray(node)) return node.flatMap((item) => linesOf(item, read, key));
  if (node.type === "mrkdwn") return [read(String(node.text))];
  return Object.entries(node).flatMap(([name, child]) => linesOf(child, read, name));
}

/** The characters that count against Slack's limits: the text as sent, escapes included. */
export const lengthOf = (blocks: unknown) => linesOf(blocks, (text) => text).join("").length;

/**
 * What a person can read in a message, a view or a block, one piece to a line. Marks such as `*` and `<@U1>` stay.
 * A message's top-level text counts only if it has no blocks; otherwise Slack keeps it for notifications.
 */
export function textOf(surface): string {
  if (!surface) return "";
  const { title, text, blocks, files, submit, close, errors = {} } = surface;
  if (!blocks) return linesOf(surface, readMrkdwn).join("\n");
  const body = blocks.length > 0 ? blocks : { type: "mrkdwn", text: text ?? "" };
  return [...linesOf([title, body, files, submit, close], readMrkdwn), ...Object.values(errors)].join("\n");
}
