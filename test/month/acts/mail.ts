// What arrives in the desk's mailbox besides timely answers, and what managers do about it.

import { bookableOn } from "../../../src/desk/plan/add-booking.ts";
import { addFreelancer } from "../../../src/desk/plan/freelancer.ts";
import { type BookingRecord, isStanding, isUnfilled } from "../../../src/domain/booking-life.ts";
import { languageName } from "../../../src/domain/language.ts";
import { MINUTE } from "../../../src/domain/time.ts";
import { dayName } from "../../../src/domain/wording.ts";
import { bookingsOn, loadBooking } from "../../../src/store/day/bookings.ts";
import { bounceOf, replyTo } from "../../sandbox/mail/compose.ts";
import type { Sent } from "../../sandbox/mail/server.ts";
import { nth } from "../dice.ts";
import { BOSS, type Month } from "../month.ts";
import { FREELANCER } from "../office.ts";
import type { Kind } from "./kind.ts";

const inHand = (month: Month) =>
  (["today", "next"] as const).flatMap((day) => bookingsOn(month.desk.db, month.dateOf(day)));
const canWrite = ({ post, isDown }: Month) => post !== undefined && !isDown && !post.mailbox.isDown;

/** One of the coming bookings that has been mailed. */
function mailed(month: Month, which: number) {
  const all = canWrite(month) ? inHand(month).filter((each) => each.terms.window.end > month.now) : [];
  return nth(
    all.filter((record) => month.post!.about(record).length > 0),
    which,
  );
}

const repliesPut = ({ desk }: Month) => desk.db.prepare("SELECT count(*) FROM replies").pluck().get();

/** The agency goes by its own word until it hears otherwise, unless the bot has left that to a manager. */
export async function answerByMail(month: Month, record: BookingRecord, mail: Sent, isYes: boolean) {
  const { id, date } = record;
  const before = repliesPut(month);
  month.touched.people.add(id);
  month.post!.mailbox.add(
    await replyTo(mail, `${id} ${isYes ? "yes" : "no"}`, { date: new Date(month.now) }),
  );
  await month.office.settle();
  if (repliesPut(month) === before) takeAsSaid(month, record, isYes);
  return `${id} on ${date}, by mail to ${mail.subject}`;
}

function takeAsSaid(month: Month, record: BookingRecord, isYes: boolean) {
  const { row, id, date, terms } = record;
  const after = loadBooking(month.desk.db, row)!;
  if (isYes) month.books.relent(dayName(date), id);
  else if (isUnfilled(after)) month.books.refuse(dayName(date), id);
  if (!isStanding(record) && isStanding(after))
    month.returns.push({ date, language: terms.languages[0], when: month.now });
}

export const canAnswerByMail = (month: Month, record: BookingRecord) =>
  canWrite(month) && record.terms.window.end > month.now && month.post!.about(record).length > 0;

/** To the first mail, whatever has been amended, withdrawn or canceled since. */
export const oldAnswer: Kind = {
  draw: ({ upTo, chance }) => ({ which: upTo(6), isYes: chance(0.7) }),
  play(month, { which, isYes }) {
    const record = mailed(month, which);
    return record && answerByMail(month, record, month.post!.about(record)[0], isYes);
  },
};

const NO_ANSWERS = {
  forged: (mail, line) => replyTo(mail, line, { dmarc: "fail" }),
  stranger: (mail, line) => replyTo(mail, line, { from: "someone@elsewhere.example" }),
  automatic: (mail, line) => replyTo(mail, line, { headers: { "Auto-Submitted": "auto-replied" } }),
  absence: (mail) => replyTo(mail, "I am away.", { subject: "Automatic reply" }),
  unclear: (mail, line) => replyTo(mail, `${line} but only until 2`),
  quoted: (mail, line) => replyTo(mail, `Thanks!\n\n-----Original Message-----\n${line}`),
  bounce: (mail) => bounceOf(mail),
  repeat: (_mail, _line, { mailbox }) => mailbox.mails[0] ?? "",
};

export const noAnswer: Kind = {
  draw: ({ upTo, pick }) => ({
    which: upTo(6),
    word: pick("yes", "no"),
    how: pick(...Object.keys(NO_ANSWERS)),
  }),
  async play(month, { which, word, how }) {
    const record = mailed(month, which);
    if (!record) return;
    const post = month.post!;
    await month.office.settle();
    const states = () =>
      JSON.stringify(inHand(month).map(({ id, state, question }) => [id, state, question?.window]));
    const before = states();
    post.mailbox.add(await NO_ANSWERS[how](post.about(record).at(-1), `${record.id} ${word}`, post));
    await month.office.settle();
    if (states() !== before) throw new Error(`A mail that is ${how} turned ${before} into ${states()}.`);
    return `${how}, about ${record.id}`;
  },
};

export const readReply: Kind = {
  draw: ({ upTo }) => ({ which: upTo(8) }),
  async play(month, { which }) {
    const card = month.messages.all.findLast(({ buttons }) => buttons.includes("Done with this mail"));
    const label =
      card &&
      nth(
        card.buttons.filter((each) => /^\S+ (yes|no)$|^Done/.test(each)),
        which,
      );
    if (!label) return;
    const [id, word] = label.split(" ");
    const record = inHand(month).find((each) => each.id === id && card!.text.includes(dayName(each.date)));
    month.touched.people.add(id);
    await month.click(card!, label);
    // A manager who is refused tells the agency so herself.
    if (record && (word === "no" || isStanding(loadBooking(month.desk.db, record.row)!)))
      takeAsSaid(month, record, word === "yes");
    return label;
  },
};

export const mailDown: Kind = {
  draw: ({ pick }) => ({ which: pick("out", "in"), minutes: pick(2, 20, 180) }),
  play({ post, now }, { which, minutes }) {
    post?.setDown(which, now + minutes * MINUTE);
    return post && `${which}, for ${minutes} minutes`;
  },
};

export const freelancer: Kind = {
  draw: ({ pick }) => ({ day: pick("next", "next", "today") }),
  play(month, { day }) {
    const date = month.dateOf(day);
    const { wanted } = bookableOn(month.desk, BOSS, date);
    if (!wanted) return;
    const { name, hourly, tripFee, step } = FREELANCER;
    const price = {
      "hourly rate": `${hourly}`,
      "trip fee": `${tripFee}`,
      "increment minutes": `${step}`,
      "minimum minutes": "120",
    };
    const wish = { ...wanted, language: languageName(wanted.language), name, price, slackUser: null };
    return `${addFreelancer(month.desk, BOSS, date, wish).id} on ${date}, ${wanted.hours}`;
  },
};
