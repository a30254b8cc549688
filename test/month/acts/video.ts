// The goal, and staff video.
import { latestRequestFor } from "../../../src/store/day/requests.ts";
import { nth } from "../dice.ts";
import type { Kind } from "./kind.ts";

export const changeGoal: Kind = {
  async play(month) {
    const planFor = month.desk.settings.planFor === "penalties" ? "lowest-bill" : "penalties";
    await month.import("settings", JSON.stringify({ planFor }));
    return planFor;
  },
};

/** Ana has a room of her own, whose number changes. The others share the cart, if there is one. */
export const staffVideo: Kind = {
  draw: ({ pick, upTo }) => ({
    minutes: pick(2, 2, 2, 0, 8, null),
    room: upTo(3),
    hasCart: pick(true, true, false),
  }),
  async play(month, { minutes, room, hasCart }) {
    const settings = {
      staffVideoMinutes: minutes,
      staffVideoService: hasCart ? "the video cart" : null,
      staffVideoLinks: { F1: `room ${room}` },
    };
    await month.import("settings", JSON.stringify(settings));
    return JSON.stringify(settings);
  },
};

const LABEL = "Video will not do";

/** The nurse or the interpreter says so, whichever has the button. */
export const videoWillNotDo: Kind = {
  draw: ({ upTo }) => ({ which: upTo(4) }),
  async play(month, { which }) {
    const { messages, clinics } = month;
    const having = (kind) => messages.of(kind).filter(({ buttons }) => buttons.includes(LABEL));
    const message = nth([...having("job"), ...having("request"), ...having("visit")], which);
    if (!message) return;
    const ticket = message.about!;
    month.touch(ticket);
    if (message.kind !== "visit") month.corrects(latestRequestFor(month.desk.db, ticket)!.date);
    await month.click(message, LABEL);
    const visit = clinics.withTicket(ticket);
    if (visit && message.kind === "visit") visit.inPerson = true;
    return `${ticket}, in the ${message.kind}'s message`;
  },
};
