import { Message } from "slack-blocks-to-jsx";
import { useSandbox } from "./connection.ts";
import { richTextOf } from "./rich-text.ts";

/** A block with nothing to click in it, drawn by slack-blocks-to-jsx. */
export function Drawn({ block }) {
  const { users, bot, channel } = useSandbox().snapshot;
  const data = { users: [...users, bot], channels: [channel] };
  return <Message blocks={[block]} data={data} name={bot.name} logo="" theme="light" withoutWrapper />;
}

export const Text = ({ text }) => <Drawn block={richTextOf(text)} />;

/** The library skips data_table and throws on raw_number, so it is given a plain table of rich text. */
export function Table({ block }) {
  const rows = block.rows.map((row) =>
    row.map((cell) => (cell.type === "rich_text" ? cell : richTextOf(cell))),
  );
  return <Drawn block={{ ...block, type: "table", rows }} />;
}
