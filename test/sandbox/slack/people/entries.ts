import { extname } from "node:path";
import { newId } from "../identity.ts";
import type { Workspace } from "../workspace.ts";
import { controlsOn, findOption } from "./controls.ts";

const text = { key: "value", initial: "initial_value", read: String };
const oneOption = {
  key: "selected_option",
  initial: "initial_option",
  read: (given, control) => findOption(control, given),
};
const manyOptions = { ...oneOption, key: "selected_options", initial: "initial_options", many: true };

/** For each kind of control: where Slack reports its value, where it starts from, and how a test's value is read. */
const KINDS = {
  plain_text_input: text,
  email_text_input: text,
  number_input: text,
  static_select: oneOption,
  radio_buttons: oneOption,
  overflow: oneOption,
  multi_static_select: manyOptions,
  checkboxes: manyOptions,
  datepicker: { key: "selected_date", initial: "initial_date", read: String },
  timepicker: { key: "selected_time", initial: "initial_time", read: String },
  users_select: {
    key: "selected_user",
    initial: "initial_user",
    read: (id, _control, { workspace }) => workspace.conversations.user(id).id,
  },
  file_input: { key: "files", many: true, read: (file, _control, uploader) => store(file, uploader) },
};

type Uploader = { workspace: Workspace; userId: string };

function store(
  { name, bytes }: { name: string; bytes: Uint8Array | string },
  { workspace, userId }: Uploader,
) {
  const file = { id: newId("F"), name, title: name, user: userId };
  const content = Buffer.from(bytes);
  workspace.files.push({ ...file, bytes: content });
  const url = `${workspace.origin}/files/${file.id}/${encodeURIComponent(name)}`;
  const filetype = extname(name).slice(1).toLowerCase();
  return { ...file, filetype, size: content.length, url_private: url, url_private_download: url };
}

/** A control's entry in `state.values` once it is given this value. Null or "" empties it. */
export function entryOf(control, given, uploader: Uploader) {
  const { key, many, read } = KINDS[control.type];
  const values = [given ?? []]
    .flat()
    .filter((value) => value !== "")
    .map((value) => read(value, control, uploader));
  return { type: control.type, [key]: many ? values : (values[0] ?? null) };
}

export const enteredIn = (entry) => entry[KINDS[entry.type].key];

/** `state.values` as Slack reports it: what was entered, or else what each control began with. */
export function valuesOn(surface) {
  const values: Record<string, Record<string, any>> = {};
  for (const { block, control } of controlsOn(surface)) {
    if (control.type === "button" || control.type === "overflow") continue;
    const { key, initial, many } = KINDS[control.type];
    values[block.block_id] ??= {};
    values[block.block_id][control.action_id] = surface.state?.values[block.block_id]?.[
      control.action_id
    ] ?? {
      type: control.type,
      [key]: control[initial] || (many ? [] : null),
    };
  }
  return values;
}

/** As if every optional input had been cleared. */
export function emptyValuesOn(surface) {
  const optional = controlsOn(surface).filter(({ block }) => block.optional);
  return Object.fromEntries(
    optional.map(({ block, control: { action_id, type } }) => [
      block.block_id,
      { [action_id]: { type, [KINDS[type].key]: KINDS[type].many ? [] : null } },
    ]),
  );
}
