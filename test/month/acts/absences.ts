// Sick calls and time off.
import { cancelTimeOff, comingTimeOff } from "../../../src/desk/records/time-off.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { nth } from "../dice.ts";
import { MANAGERS } from "../heard.ts";
import { BOSS, type Month } from "../month.ts";
import { PART_TIMER } from "../office.ts";
import type { Kind } from "./kind.ts";

async function callIn(month: Month, user: string, date: string, hours = "") {
  const filled = [month.today, date].flatMap((day) => bookingsOn(month.desk.db, day));
  for (const { id, sent } of filled) if (sent.slackUser === user) month.touched.people.add(id);
  month.touched.people.add(user.slice(1));
  await month.type(user, `/interpreters off ${date} ${hours}`);
  return `${user} on ${date} ${hours}`;
}

export const sickCall: Kind = {
  draw: ({ pick }) => ({
    who: pick("UF1", "UF1", "UF2", "UP1", "UP1", "UC1"),
    day: pick("today", "today", "next"),
    hours: pick("", "", "10:00-11:00", "12:00-16:00"),
  }),
  play: (month, { who, day, hours }) => callIn(month, who, month.dateOf(day), hours),
};

export const sickInSession: Kind = {
  draw: ({ upTo }) => ({ which: upTo(3) }),
  play(month, { which }) {
    const job = nth(
      month.messages.liveJobs().filter(({ to }) => to !== MANAGERS),
      which,
    );
    return job && callIn(month, job.to, month.calendarDate);
  },
};

export const sickFromAgency: Kind = {
  play(month) {
    const record = [month.today, month.dateOf("next")]
      .flatMap((date) => bookingsOn(month.desk.db, date))
      .find(({ sent, terms }) => sent.slackUser && terms.window.end > month.now);
    return record && callIn(month, record.sent.slackUser!, record.date);
  },
};

export const backAtWork: Kind = {
  draw: ({ upTo }) => ({ which: upTo(3) }),
  play(month, { which }) {
    const timeOff = nth(comingTimeOff(month.desk, BOSS), which);
    if (!timeOff) return;
    if (timeOff.name === "Bea Soto") month.touched.people.add(PART_TIMER.id);
    cancelTimeOff(month.desk, BOSS, timeOff.row);
    return `${timeOff.name}, ${timeOff.when}`;
  },
};
