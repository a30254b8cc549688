import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { anyText, confirm, listOf, option, plainText, style, words } from "./objects.ts";
import { optionsOf } from "./parts.ts";

const control = (type: string, shape: z.ZodRawShape) =>
  z.strictObject({ type: z.literal(type), action_id: words(255).optional(), ...shape });

const field = (type: string, shape: z.ZodRawShape) =>
  control(type, { placeholder: plainText(150).optional(), focus_on_load: z.boolean().optional(), ...shape });

const startsOnItsOwnOptions = [
  (menu) =>
    [menu.initial_option ?? menu.initial_options ?? []]
      .flat()
      .every((initial) => optionsOf(menu).some((offered) => isDeepStrictEqual(offered, initial))),
  "an initial option must exactly match one of the options",
] as const;

const menuOption = option(plainText);
const listOption = option(anyText);
const userId = z.string().regex(/^[UW]\w+$/);
const maxSelected = z.int().min(1).optional();
const numeral = z.string().regex(z.regexes.number).optional();

const staticMenu = (type: string, shape: z.ZodRawShape) =>
  field(type, {
    options: listOf(menuOption, 100).optional(),
    option_groups: listOf(
      z.strictObject({ label: plainText(75), options: listOf(menuOption, 100) }),
      100,
    ).optional(),
    confirm,
    ...shape,
  })
    .refine((menu) => !menu.options !== !menu.option_groups, "give either options or option_groups")
    .refine(...startsOnItsOwnOptions);

const choiceList = (type: string, shape: z.ZodRawShape) =>
  control(type, {
    options: listOf(listOption, 10),
    confirm,
    focus_on_load: z.boolean().optional(),
    ...shape,
  }).refine(...startsOnItsOwnOptions);

const button = control("button", {
  text: plainText(75),
  value: words(2000).optional(),
  url: words(3000).optional(),
  accessibility_label: words(75).optional(),
  style,
  confirm,
});

const overflow = control("overflow", {
  options: listOf(menuOption.extend({ url: words(3000).optional() }), 5),
  confirm,
});

const pickers = [
  staticMenu("static_select", { initial_option: menuOption.optional() }),
  staticMenu("multi_static_select", {
    initial_options: z.array(menuOption).min(1).optional(),
    max_selected_items: maxSelected,
  }),
  choiceList("radio_buttons", { initial_option: listOption.optional() }),
  choiceList("checkboxes", { initial_options: z.array(listOption).min(1).optional() }),
  field("users_select", { initial_user: userId.optional(), confirm }),
  field("datepicker", { initial_date: z.iso.date().optional(), confirm }),
  field("timepicker", {
    initial_time: z.iso.time({ precision: -1 }).optional(),
    timezone: z.string().optional(),
    confirm,
  }),
] as const;

const typedFields = [
  field("plain_text_input", {
    initial_value: z.string().max(3000).optional(),
    multiline: z.boolean().optional(),
    min_length: z.int().min(0).max(3000).optional(),
    max_length: z.int().min(1).max(3000).optional(),
  }),
  field("email_text_input", { initial_value: z.string().optional() }),
  field("number_input", {
    is_decimal_allowed: z.boolean(),
    initial_value: numeral,
    min_value: numeral,
    max_value: numeral,
  }),
  control("file_input", {
    filetypes: z.array(z.string()).optional(),
    max_files: z.int().min(1).max(10).optional(),
  }),
] as const;

export const image = z.strictObject({
  type: z.literal("image"),
  image_url: words(3000),
  alt_text: words(2000),
});

export const actionElement = z.discriminatedUnion("type", [button, overflow, ...pickers]);
export const accessory = z.discriminatedUnion("type", [button, overflow, image, ...pickers]);
export const inputElement = z.discriminatedUnion("type", [...pickers, ...typedFields]);
