import { controlsOf, optionsOf } from "../block-kit/parts.ts";
import { textOf } from "../block-kit/text.ts";

export type Located = { block: any; control: any };

export const controlsOn = (surface): Located[] =>
  surface.blocks.flatMap((block) => controlsOf(block).map((control) => ({ block, control })));

const quoted = (labels: string[]) => labels.map((label) => `"${label}"`).join(", ") || "none";

/** Picks by label, as a person would, and says what there was to pick if that fails. */
function pick<Found extends Located & { labels: string[] }>(
  surface,
  all: Found[],
  label: string,
  near?: string,
) {
  const labeled = all.filter(({ labels }) => labels.includes(label));
  if (labeled.length === 0) {
    const offered = quoted(all.flatMap(({ labels }) => labels));
    throw new Error(`There is no "${label}" among ${offered} in:\n${textOf(surface)}`);
  }
  if (near === undefined) {
    if (labeled.length > 1)
      throw new Error(`There are ${labeled.length} of "${label}". Choose one with { near }.`);
    return labeled[0];
  }
  const above = (block) => surface.blocks[surface.blocks.indexOf(block) - 1];
  const found =
    labeled.find(({ block }) => textOf(block).includes(near)) ??
    labeled.find(({ block }) => textOf(above(block)).includes(near));
  if (!found) throw new Error(`There is no "${label}" near "${near}" in:\n${textOf(surface)}`);
  return found;
}

/** A button, or an overflow menu with the option to take from it. */
export function findButton(surface, label: string, near?: string) {
  if (!surface) throw new Error(`There is no message or view in which to click "${label}".`);
  const buttons = controlsOn(surface).flatMap(({ block, control }) => {
    if (control.type === "button")
      return [{ block, control, labels: [control.text.text], option: undefined }];
    if (control.type !== "overflow") return [];
    return optionsOf(control).map((option) => ({ block, control, labels: [option.text.text], option }));
  });
  return pick(surface, buttons, label, near);
}

/** A menu, picker or input, by its placeholder, its label, the text beside it or, failing those, its action id. */
export function findField(surface, label: string, near?: string) {
  if (!surface) throw new Error(`There is no message or view in which to choose "${label}".`);
  const fields = controlsOn(surface)
    .filter(({ control }) => control.type !== "button")
    .map(({ block, control }) => {
      const shown = [control.placeholder, block.label, block.text].filter(Boolean).map(({ text }) => text);
      return { block, control, labels: [...shown, control.action_id] };
    });
  return pick(surface, fields, label, near);
}

/** An option by its label, or exactly by `{ value }`. */
export function findOption(control, wanted: string | { value: string }) {
  const options = optionsOf(control);
  const found = options.find(({ text, value }) =>
    typeof wanted === "string" ? text.text === wanted : value === wanted.value,
  );
  if (found) return found;
  throw new Error(
    `There is no option ${JSON.stringify(wanted)} among ${quoted(options.map(({ text }) => text.text))}.`,
  );
}
