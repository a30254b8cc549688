import { z } from "zod";
import { enteredIn } from "./entries.ts";

/** Slack's own client stopped the submission, so the bot never heard of it. */
export class FormError extends Error {
  readonly errors: Record<string, string>;

  constructor(problems: { block: any; problem: string }[]) {
    super(problems.map(({ block, problem }) => `${block.label.text}: ${problem}`).join("\n"));
    this.errors = Object.fromEntries(problems.map(({ block, problem }) => [block.block_id, problem]));
  }
}

const fits = (schema: z.ZodType, value) => schema.safeParse(value).success;

/** Each check gives a complaint, or something falsy. */
const CHECKS = {
  plain_text_input: (value, { min_length = 0, max_length = 3000 }) =>
    (value.length < min_length || value.length > max_length) &&
    `Enter ${min_length} to ${max_length} characters.`,
  number_input: (value, { is_decimal_allowed, min_value, max_value }) =>
    (!z.regexes.number.test(value) && "Enter a number.") ||
    (!is_decimal_allowed && !Number.isInteger(Number(value)) && "Enter a whole number.") ||
    (Number(value) < Number(min_value) && `Enter at least ${min_value}.`) ||
    (Number(value) > Number(max_value) && `Enter at most ${max_value}.`),
  email_text_input: (value) => !fits(z.email(), value) && "Enter an email address.",
  datepicker: (value) => !fits(z.iso.date(), value) && "Enter a date as YYYY-MM-DD.",
  timepicker: (value) => !fits(z.iso.time({ precision: -1 }), value) && "Enter a time as HH:MM.",
  multi_static_select: (options, { max_selected_items }) =>
    options.length > max_selected_items && `Choose at most ${max_selected_items}.`,
  file_input: (files, { filetypes, max_files = 10 }) =>
    (files.length > max_files && `Attach at most ${max_files}.`) ||
    (filetypes &&
      files.some(({ filetype }) => !filetypes.includes(filetype)) &&
      `Attach only ${filetypes.join(", ")}.`),
};

export const inputsOf = (view) => view.blocks.filter((block) => block.type === "input");

export function findInput(view, labelOrBlockId: string) {
  const inputs = inputsOf(view);
  const found = inputs.find(
    (block) => block.label.text === labelOrBlockId || block.block_id === labelOrBlockId,
  );
  if (found) return found;
  const labels = inputs.map((block) => `"${block.label.text}"`).join(", ");
  throw new Error(`There is no input "${labelOrBlockId}" among ${labels}.`);
}

export function checkForm(view, values) {
  const problems = inputsOf(view).flatMap((block) => {
    const value = enteredIn(values[block.block_id][block.element.action_id]);
    const isEmpty = value === null || value.length === 0;
    const problem = isEmpty
      ? !block.optional && "Please complete this required field."
      : CHECKS[block.element.type]?.(value, block.element);
    return problem ? [{ block, problem }] : [];
  });
  if (problems.length > 0) throw new FormError(problems);
}
