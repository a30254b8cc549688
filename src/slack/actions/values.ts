import { z } from "zod";

export const id = z.int().positive();
export const date = z.iso.date();
export const page = z.int().nonnegative().default(0);
export const nothing = z.object({});
