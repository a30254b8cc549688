// Every kind of act. A new one needs a row here, and nothing else.
import * as absences from "./acts/absences.ts";
import * as accounts from "./acts/accounts.ts";
import * as bookings from "./acts/bookings.ts";
import * as clinics from "./acts/clinics.ts";
import * as feed from "./acts/feed.ts";
import * as fills from "./acts/fills.ts";
import * as invoices from "./acts/invoices.ts";
import type { Kind } from "./acts/kind.ts";
import * as lists from "./acts/lists.ts";
import * as mail from "./acts/mail.ts";
import * as plans from "./acts/plans.ts";
import * as requests from "./acts/requests.ts";
import * as sessions from "./acts/sessions.ts";
import * as terms from "./acts/terms.ts";
import * as video from "./acts/video.ts";

type Row = Kind & {
  /** How often it comes of itself in a month. */
  times: number;
  /** The kinds that tend to follow within minutes, in this order. */
  leadsTo?: string[];
  /** It can be done from the terminal, and so while the bot is stopped. */
  terminal?: boolean;
  /** It comes only in the months that have an HL7 feed. */
  isFed?: boolean;
};

const REPLAN = ["approve", "confirm all"];
const FED = { isFed: true, terminal: true, leadsTo: REPLAN };

export const ACTS: Record<string, Row> = {
  list: { ...lists.list, times: 3, terminal: true, leadsTo: REPLAN },
  "add visit": { ...lists.addVisit, times: 6, terminal: true, leadsTo: REPLAN },
  "move visit": { ...lists.moveVisit, times: 8, terminal: true, leadsTo: REPLAN },
  "cancel visit": { ...lists.cancelVisit, times: 5, terminal: true, leadsTo: REPLAN },
  approve: { ...plans.approve, times: 3, leadsTo: ["confirm all"] },
  reject: { ...plans.reject, times: 2 },
  "plan again": { ...plans.planAgain, times: 1, leadsTo: REPLAN },
  edit: { ...plans.edit, times: 5, leadsTo: ["refuse", "confirm all"] },
  "confirm all": { ...bookings.confirmAll, times: 2, terminal: true },
  refuse: {
    ...bookings.refuse,
    times: 9,
    terminal: true,
    leadsTo: [...REPLAN, "relent", "add visit", "approve"],
  },
  relent: { ...bookings.relent, times: 4, terminal: true },
  "name someone": { ...bookings.nameSomeone, times: 7, leadsTo: ["sick from agency"] },
  "add booking": { ...bookings.addBooking, times: 6, leadsTo: ["confirm all"] },
  "cancel booking": { ...bookings.cancelBooking, times: 3, leadsTo: REPLAN },
  "old answer": { ...mail.oldAnswer, times: 14, leadsTo: ["old answer", "read reply", "approve"] },
  "no answer": { ...mail.noAnswer, times: 12, leadsTo: ["read reply"] },
  "read reply": { ...mail.readReply, times: 3 },
  "mail down": { ...mail.mailDown, times: 3, leadsTo: ["move visit", "add booking"] },
  freelancer: { ...mail.freelancer, times: 4 },
  "rename site": { ...terms.renameSite, times: 1, terminal: true, leadsTo: ["approve"] },
  "rename agency": { ...terms.renameAgency, times: 1, terminal: true, leadsTo: ["approve"] },
  "change rates": { ...terms.changeRates, times: 2, terminal: true, leadsTo: ["approve"] },
  "change hours": { ...terms.changeHours, times: 1.5, terminal: true, leadsTo: ["approve"] },
  "change zone": { ...terms.changeZone, times: 0.7, terminal: true, leadsTo: ["approve"] },
  "change goal": { ...video.changeGoal, times: 2, terminal: true, leadsTo: REPLAN },
  "staff video": { ...video.staffVideo, times: 3, terminal: true, leadsTo: REPLAN },
  "video will not do": { ...video.videoWillNotDo, times: 6 },
  stop: { ...terms.stop, times: 3, leadsTo: ["refuse", "move visit", "report", "settle"] },
  "sick call": { ...absences.sickCall, times: 4, leadsTo: REPLAN },
  "sick in session": { ...absences.sickInSession, times: 2, leadsTo: REPLAN },
  "sick from agency": { ...absences.sickFromAgency, times: 2, leadsTo: ["confirm all"] },
  "back at work": { ...absences.backAtWork, times: 2 },
  request: { ...requests.request, times: 16 },
  "half a request": { ...requests.halfRequest, times: 2, leadsTo: ["complete"] },
  complete: { ...requests.complete, times: 0 },
  "request later": { ...requests.requestLater, times: 5, leadsTo: REPLAN },
  "request weekly": { ...clinics.requestWeekly, times: 2, leadsTo: REPLAN },
  "cancel weeks": { ...clinics.cancelWeeks, times: 1.5, leadsTo: REPLAN },
  notify: { ...clinics.notify, times: 1.5, terminal: true },
  "cancel later": { ...requests.cancelLater, times: 1 },
  "cancel request": { ...requests.cancelRequest, times: 0 },
  "say how served": { ...requests.sayHowServed, times: 3 },
  habit: { ...sessions.habit, times: 14 },
  tap: { ...sessions.tap, times: 0 },
  "hand over": { ...sessions.handOver, times: 2 },
  correct: { ...sessions.correct, times: 8 },
  settle: { ...sessions.settle, times: 3, terminal: true },
  "state fill": { ...fills.stateFill, times: 2, terminal: true, leadsTo: ["approve"] },
  invoice: {
    ...invoices.invoice,
    times: 8,
    terminal: true,
    leadsTo: ["accept line", "dispute line", "accept all"],
  },
  "accept line": { ...invoices.acceptLine, times: 3, terminal: true },
  "dispute line": { ...invoices.disputeLine, times: 3, terminal: true },
  "accept all": { ...invoices.acceptAll, times: 1, terminal: true },
  "call log": { ...accounts.callLog, times: 4, terminal: true, leadsTo: ["call log", "correct"] },
  timesheet: { ...accounts.timesheet, times: 4, terminal: true, leadsTo: ["correct"] },
  "close month": {
    ...accounts.close,
    times: 6,
    terminal: true,
    leadsTo: ["call log", "timesheet", "correct"],
  },
  report: { ...sessions.report, times: 0, terminal: true },
  "feed books": { ...feed.book, times: 14, ...FED },
  "feed moves": { ...feed.move, times: 10, ...FED },
  "feed cancels": { ...feed.cancel, times: 7, ...FED },
  "feed no-show": { ...feed.noShow, times: 7, ...FED },
  "feed repeats": { ...feed.replay, times: 6, ...FED },
  "feed admits": { ...feed.admit, times: 2, ...FED },
  "feed discharges": { ...feed.discharge, times: 15, ...FED },
};

/** What may befall a request while someone is on the way or with the patient. */
export const MEANWHILE = [
  "request",
  "request later",
  "cancel request",
  "say how served",
  "sick in session",
  "sick in session",
  "hand over",
  "hand over",
  "video will not do",
  "staff video",
];
