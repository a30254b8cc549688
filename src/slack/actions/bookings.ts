import { z } from "zod";
import { date, id, page } from "./values.ts";

const answer = z.enum(["confirmed", "declined"]);

/** The buttons and forms of orders, bookings and schedules. */
export const BOOKING_ACTIONS = {
  order: z.object({ id, agency: z.string().nullish(), page }),
  cover: z.object({ date, page }),
  "answers-form": z.object({ date }),
  answers: z.object({ date: date.optional() }),
  bookings: z.object({ date, page }),
  "booking-form": z.object({ id }),
  booking: z.object({ id }),
  "cancel-booking": z.object({ id, fee: z.number().nonnegative() }),
  "add-booking-form": z.object({ date }),
  "add-booking": z.object({ date }),
  "order-booking": z.object({
    date,
    who: z.string(),
    hours: z.string(),
    site: z.string().nullable(),
    id: z.string(),
    bill: z.number(),
  }),
  "freelancer-form": z.object({ date }),
  freelancer: z.object({ date }),
  "read-reply": z.object({ id, row: id.optional(), answer }),
  "finish-reply": z.object({ id }),
  "part-hours-form": z.object({ id }),
  "part-hours": z.object({ id }),
  "remote-list": z.object({ date, page }),
  answer: z.object({ hire: id, answer }),
  day: z.object({ date, page }),
  calendar: z.object({ date }),
};
