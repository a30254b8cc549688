import { z } from "zod";

export const words = (max: number) => z.string().min(1).max(max);

export const plainText = (max: number) =>
  z.strictObject({ type: z.literal("plain_text"), text: words(max), emoji: z.boolean().optional() });

const mrkdwn = (max: number) =>
  z.strictObject({ type: z.literal("mrkdwn"), text: words(max), verbatim: z.boolean().optional() });

export const anyText = (max: number) => z.discriminatedUnion("type", [plainText(max), mrkdwn(max)]);

export const style = z.enum(["primary", "danger"]).optional();

export const confirm = z
  .strictObject({
    title: plainText(100),
    text: anyText(300),
    confirm: plainText(30),
    deny: plainText(30),
    style,
  })
  .optional();

export const option = (text: (max: number) => z.ZodType) =>
  z.strictObject({ text: text(75), value: words(75), description: text(75).optional() });

export const listOf = <Item extends z.ZodType>(item: Item, max: number) => z.array(item).min(1).max(max);

export const allDifferent = (values: unknown[]) => {
  const given = values.filter((value) => value !== undefined);
  return new Set(given).size === given.length;
};
