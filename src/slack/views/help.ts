import { lines } from "./blocks.ts";
import { md, type Text } from "./markup.ts";
import { type Screen, screen } from "./screen.ts";

const usage = (words: string, meaning: string): Text => md`\`${words}\` ${meaning}`;

const FOR_ALL = [
  usage(
    "/interpreters request somali ED",
    "ask for an interpreter; add a room such as bed 12, or stat, female or in person",
  ),
  usage("/interpreters request somali cardiology next tuesday 14:00", "ask for a later visit"),
  usage("/interpreters request spanish rehab every tuesday 9:00 for 6 weeks", "ask for weekly visits"),
  usage("/interpreters request", "the same, in a form"),
];
const FOR_INTERPRETERS = [
  usage("/assignments", "your day; add tomorrow, a weekday or a date for another"),
  usage("/interpreters off tomorrow", "report time off; also mon to wed, or friday 12:00-16:00"),
];
const FOR_MANAGERS = [
  usage("/interpreters plan [DATE]", "post a proposal now"),
  usage("/interpreters today", "who is busy, free and waiting"),
  usage("/interpreters bookings [DATE]", "confirm, name or cancel bookings"),
  usage("/interpreters sessions [DATE]", "close, correct or record a session"),
  usage("/interpreters roster [NAME]", "see, add, change or remove interpreters"),
  usage("/interpreters agencies", "where each agency's orders go, and its rank"),
  usage("/interpreters places", "each clinic's address, contact, notices and cost center"),
  usage("/interpreters patients [DATE]", "see, add, change or remove visits"),
  usage("/interpreters import", "upload a roster, rates, a patient list or any other of the office's files"),
  usage("/interpreters off NAME tomorrow", "record someone's time off"),
  usage("/interpreters link NAME @person", "say who an interpreter is in Slack"),
  usage("/interpreters forecast [DATE]", "the requests to expect"),
  usage("/interpreters invoices [MONTH]", "check, accept or dispute the agencies' invoices"),
  usage("/interpreters report [DAY or MONTH]", "what really happened, against the plan"),
  usage("/interpreters close [MONTH]", "what is still open in a month, and closing it"),
  usage("/interpreters log [PERIOD]", "the language-access log, such as last month or Q1 2027"),
  usage("/interpreters replay [MONTH]", "what the plan would have cost last month"),
  usage("/interpreters staffing [PERIOD]", "which new staff interpreter would pay for themselves"),
  usage("/interpreters settings", "hours, deadlines, sites, costs and the phone service"),
  usage("/whatif arrival-rate 1.4", "try a change; /whatif help has more"),
];

export function helpView(manager: boolean): Screen {
  return screen(
    "Help",
    "What the interpreter desk can do",
    lines(md`*Anyone*`, ...FOR_ALL),
    lines(md`*Interpreters*`, ...FOR_INTERPRETERS),
    manager && lines(md`*Managers*`, ...FOR_MANAGERS),
  );
}

export function assignmentsHelp(): Screen {
  return screen("Help", "How to see your day", lines(...FOR_INTERPRETERS));
}
