// What agencies answer, and what managers do to single bookings.
import { recordAnswers, recordSent } from "../../../src/desk/orders/answers.ts";
import { cancelBooking as cancel } from "../../../src/desk/orders/cancel.ts";
import { addBooking as add, bookableOn, quoteBooking } from "../../../src/desk/plan/add-booking.ts";
import {
  awaitsAnswer,
  type BookingRecord,
  isStanding,
  isUnfilled,
} from "../../../src/domain/booking-life.ts";
import { dayName } from "../../../src/domain/wording.ts";
import { bookingsOn, loadBooking } from "../../../src/store/day/bookings.ts";
import { nth } from "../dice.ts";
import { BOSS, type Day, type Month } from "../month.ts";
import { AGENCY_PEOPLE } from "../office.ts";
import type { Act, Kind } from "./kind.ts";
import { answerByMail, canAnswerByMail } from "./mail.ts";

const drawTarget = ({ pick, upTo }) => ({ day: pick("next", "next", "today"), which: upTo(6) });
const on = (month: Month, day: Day) => bookingsOn(month.desk.db, month.dateOf(day));

/** One of that day's bookings or, if it has none that will do, of today's or the next day's. */
function target(month: Month, { day, which }: Act, willDo: (record: BookingRecord) => boolean) {
  const days = [day, "today", "next"].map((each) => on(month, each).filter(willDo));
  return nth(days.find((records) => records.length > 0) ?? [], which);
}

/** A named interpreter answers her own offer if she can, and a manager records any other answer. */
async function give(month: Month, record: BookingRecord, isYes: boolean) {
  const { row, id, date, terms } = record;
  const { desk, books, messages } = month;
  const offer =
    terms.named && !month.isDown
      ? messages.of("offer", dayName(date)).findLast(({ to }) => to === `U${id}`)
      : undefined;
  // One answer in four still comes by phone.
  if (!offer && row % 4 > 0 && canAnswerByMail(month, record))
    return answerByMail(month, record, month.post!.about(record).at(-1)!, isYes);
  const label = offer?.buttons.find((each) => /Accept|after all/.test(each) === isYes);
  month.touched.people.add(id);
  month.corrects(date);
  if (label) await month.click(offer!, label);
  else if (month.isDown) await month.terminal("answer", id, isYes ? "yes" : "no", "--date", date);
  else recordAnswers(desk, BOSS, [{ row, answer: isYes ? "confirmed" : "declined" }]);
  const after = loadBooking(desk.db, row)!;
  // An agency knows what it has said itself, and not what its interpreter tells the hospital.
  if (!label && isUnfilled(after)) books.refuse(dayName(date), id);
  if (!isStanding(record) && isStanding(after))
    month.returns.push({ date, language: terms.languages[0], when: month.now });
  if (isYes && isStanding(after)) books.relent(dayName(date), id);
  return `${id} on ${date}`;
}

export const confirmAll: Kind = {
  async play(month) {
    const answered: string[] = [];
    for (const { row } of [...on(month, "today"), ...on(month, "next")]) {
      const record = loadBooking(month.desk.db, row)!;
      if (awaitsAnswer(record) && record.terms.window.end > month.now)
        answered.push(await give(month, record, true));
    }
    return answered.join(", ") || undefined;
  },
};

export const refuse: Kind = {
  draw: (dice) => ({ ...drawTarget(dice), ...(dice.chance(0.1) && { day: "yesterday" }) }),
  play(month, act) {
    const record = target(month, act, isStanding);
    return record && give(month, record, false);
  },
};

/** A change of mind, or a yes that comes late. */
export const relent: Kind = {
  draw: refuse.draw,
  play(month, act) {
    const record = target(month, act, (each) => isUnfilled(each) || awaitsAnswer(each));
    return record && give(month, record, true);
  },
};

export const nameSomeone: Kind = {
  draw: (dice) => ({ ...drawTarget(dice), who: dice.upTo(AGENCY_PEOPLE.length) }),
  play(month, act) {
    const record = target(month, act, (each) => isStanding(each) && !each.terms.named);
    if (!record) return;
    const { id: slackUser, name } = AGENCY_PEOPLE[act.who];
    month.touched.people.add(record.id);
    recordSent(month.desk, BOSS, record.row, { name, slackUser });
    return `${name} for ${record.id}`;
  },
};

export const addBooking: Kind = {
  draw: (dice) => ({
    ...drawTarget(dice),
    hours: dice.pick("08:00-10:00", "09:00-12:00", "11:00-15:30", "13:00-16:00"),
    atMain: dice.chance(0.7),
  }),
  play(month, { day, which, hours, atMain }) {
    const [{ desk }, date] = [month, month.dateOf(day)];
    const offer = nth(bookableOn(desk, BOSS, date).offers, which);
    if (!offer) return;
    const wish = { who: offer.who, hours, site: atMain ? "Main" : month.secondSite };
    const { id } = add(desk, BOSS, date, wish, quoteBooking(desk, BOSS, date, wish));
    return `${id} on ${date}, ${offer.name} ${offer.languages} ${hours}`;
  },
};

export const cancelBooking: Kind = {
  draw: drawTarget,
  play(month, act) {
    const record = target(month, act, isStanding);
    if (!record) return;
    month.touched.people.add(record.id);
    cancel(month.desk, BOSS, record.row, Infinity);
    return `${record.id} on ${record.date}`;
  },
};
