// One office through one month: the running desk, and all that the people around it know for themselves.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../src/cli/program.ts";
import { openDesk } from "../../src/desk/open.ts";
import { importContents } from "../../src/desk/records/import.ts";
import { readContents } from "../../src/desk/records/read.ts";
import { createLog } from "../../src/desk/running/log.ts";
import { nextWorkingDay, serviceDay, workingDayAfter } from "../../src/domain/calendar.ts";
import { InputError } from "../../src/domain/errors.ts";
import { addDays, instantOf, wallClock } from "../../src/domain/time.ts";
import { lettersOwed, waitingLetters } from "../../src/store/letters/letters.ts";
import { MANAGER, type Office, openOffice, usersFor } from "../sandbox/office.ts";
import { AgencyBooks } from "./agencies.ts";
import { Clinics, type Visit } from "./clinics.ts";
import { type Heard, MANAGERS, Messages } from "./heard.ts";
import { Interpreters } from "./interpreters.ts";
import {
  AGENCY_PEOPLE,
  agenciesAtFirst,
  CLINIC_DESKS,
  ratesOf,
  rosterFor,
  settingsFor,
  solver,
  type Variant,
  ZONES,
} from "./office.ts";
import { dayOf, MAILED_AGENCIES, MonthPost } from "./post.ts";

export const BOSS = { id: MANAGER.id, manager: true };

export type Day = "yesterday" | "today" | "next" | "after next";

/** What an act was about, by its own account. Nothing else may change because of it. */
export class Touched {
  /** Tickets. */
  readonly encounters = new Set<string>();
  /** Interpreters and bookings by their ids, whose jobs go with them. */
  readonly people = new Set<string>();
  /** The days whose bill is being corrected. */
  readonly bills = new Set<string>();
  /** The days for which a plan was approved. */
  readonly plans = new Set<string>();
  /** The desk's hours, or its clock. */
  hours = false;
}

export class Month {
  readonly clinics = new Clinics();
  readonly books = new AgencyBooks();
  readonly interpreters = new Interpreters();
  readonly agencies = agenciesAtFirst();
  readonly messages: Messages;
  readonly office: Office;
  /** In a month whose orders go by mail. */
  readonly post: MonthPost | undefined;
  perMinute = 1;
  secondSite = "East";
  zone = ZONES[0];
  /** A booking that had begun by then keeps its real times, and so has other hours on the new clock. */
  zoneChangedAt = 0;
  /** When the bot is started again. Null while it runs. */
  downUntil: number | null = null;
  touched = new Touched();
  /** The outcomes that someone has stated, by ticket. */
  readonly stated = new Map<string, string>();
  /** When a manager last said that a patient is waiting after all, by ticket. */
  readonly reopened = new Map<string, number>();
  /** The visits that were canceled or moved, as they were. A plan may then give up a booking that was for one. */
  readonly lost: (Visit & { when: number })[] = [];
  /** The refusals that were taken back. A plan may then give up whatever was booked in their place. */
  readonly returns: { date: string; language: string; when: number }[] = [];
  /** What an agency could not make sense of. */
  readonly puzzles: string[] = [];

  /** The moment, and the count of writes, at which the bot last finished answering someone. */
  #settled = "";

  private constructor(office: Office, post?: MonthPost) {
    this.post = post;
    this.office = office;
    this.messages = new Messages(office.slack);
  }

  static async open(variant: Variant, time: number) {
    const roster = rosterFor(variant);
    const post = variant.byMail ? await MonthPost.start() : undefined;
    const office = await openOffice({
      mail: post && { env: post.server.env, mailbox: post.mailbox },
      time,
      // The solver holds the stand-in's thread. On a busy machine a socket would miss its pongs meanwhile, and hang up.
      transport: "http",
      solver,
      users: [...usersFor(roster), ...AGENCY_PEOPLE, ...CLINIC_DESKS],
      async prepare(desk) {
        hurry(desk);
        await load(desk, "settings", JSON.stringify(settingsFor(variant)));
        await load(desk, "rates", ratesOf(agenciesAtFirst(), 1));
        await load(desk, "roster", roster);
        if (post) await load(desk, "agencies", MAILED_AGENCIES);
      },
    });
    // On a busy machine, the three seconds that Slack allows would say nothing about the rules.
    office.slack.traits.ackMs = 600_000;
    return new Month(office, post);
  }

  get desk() {
    return this.office.desk;
  }

  get now() {
    return this.office.now();
  }

  get writes() {
    return this.desk.db.prepare("SELECT total_changes()").pluck().get() as number;
  }

  get isDown() {
    return this.downUntil !== null;
  }

  /** An order is on its way, or waits for other changes or for the mail server. */
  get isMailInHand() {
    const { db } = this.desk;
    return (
      this.post !== undefined && (lettersOwed(db).length > 0 || waitingLetters(db, this.today).length > 0)
    );
  }

  get today() {
    return serviceDay(this.desk.settings, this.now);
  }

  dateOf(day: Day) {
    const { settings } = this.desk;
    if (day === "today" || day === "yesterday") return addDays(this.today, day === "today" ? 0 : -1);
    const next = nextWorkingDay(settings, this.now);
    return day === "next" ? next : workingDayAfter(settings, next);
  }

  /** The visits of yesterday and later. */
  get visitsInHand() {
    const from = addDays(this.calendarDate, -1);
    return this.clinics.visits.filter(({ date }) => date >= from);
  }

  /** On the hospital's clock, as it is set now. */
  timeOf({ date, time }: Pick<Visit, "date" | "time">) {
    return instantOf(date, 60 * Number(time.slice(0, 2)) + Number(time.slice(3)), this.zone);
  }

  get calendarDate() {
    return wallClock(this.now, this.zone).date;
  }

  /** Lets the bot do all that is due, and hands what it sent to those who read it. */
  async settle() {
    if (this.#settled !== `${this.now} ${this.writes}`) await this.office.settle();
    this.#settled = "";
    const fresh = this.messages.read(this.now);
    for (const message of fresh) {
      if (message.kind === "order") this.puzzles.push(...this.books.receive(message));
    }
    for (const mail of this.post?.read() ?? [])
      this.puzzles.push(...this.books.receive({ about: dayOf(mail), text: mail.text }));
    return fresh;
  }

  /** In the managers' channel, it is a manager who clicks. */
  async click(message: Heard, label: string) {
    const user = message.to === MANAGERS ? MANAGER.id : message.to;
    await this.office.slack.as(user).click(this.messages.inSlack(message), label);
    await this.#answer();
  }

  async type(user: string, line: string) {
    const { slack } = this.office;
    await slack.as(user).command(line);
    await this.#answer();
    while (slack.modal(user)) await slack.as(user).closeModal();
  }

  async #answer() {
    await this.office.settle();
    this.#settled = `${this.now} ${this.writes}`;
  }

  /** The real command, on a connection of its own. */
  async terminal(...args: string[]) {
    let errors = "";
    const stream = (write) => ({ write }) as any;
    const code = await run(args, {
      env: { DESK_DB: this.office.database },
      stdout: stream(() => {}),
      stderr: stream((text) => (errors += text)),
      now: this.office.now,
    });
    if (code !== 0) throw code === 2 ? new InputError(errors) : new Error(errors);
  }

  /** The month's files are all sound, so a refusal is a failure. */
  async import(kind: string, text: string) {
    const path = join(this.office.folder, kind === "settings" ? "settings.json" : `${kind}.csv`);
    if (this.isDown) writeFileSync(path, text);
    await (this.isDown ? this.terminal("import", kind, path, "--force") : load(this.desk, kind, text)).catch(
      (cause) => {
        throw new Error(
          `The ${kind} were refused: ${cause.message} ${JSON.stringify(cause.problems ?? "")}`,
          { cause },
        );
      },
    );
  }

  async stop(until: number) {
    const { office } = this;
    await office.stop();
    this.downUntil = until;
    const log = createLog({ write: (line) => office.logged.push(line) });
    office.desk = openDesk({ database: office.database, now: office.now, solver, log });
    office.desk.db.pragma("synchronous = OFF");
  }

  async start() {
    this.downUntil = null;
    hurry(this.desk);
    await this.office.start();
  }

  /** Someone is about to say something new of an encounter. */
  touch(ticket: string | undefined) {
    this.touched.encounters.add(ticket ?? "");
    this.stated.delete(ticket ?? "");
  }

  /** A session can be on the bill of the day before its own, if that day's shift worked it. */
  corrects(date: string) {
    this.touched.bills.add(date).add(addDays(date, -1));
  }

  lose(visit: Visit) {
    this.touch(visit.ticket);
    this.lost.push({ ...visit, when: this.now });
  }
}

/** No month cuts the power or uses the terminal beside a running bot, so it need not wait for the disk or its locks. */
function hurry({ db }) {
  db.pragma("synchronous = OFF");
  db.pragma("locking_mode = EXCLUSIVE");
}

async function load(desk, kind, text: string) {
  const contents = await readContents(desk, kind, { name: `${kind} file`, bytes: Buffer.from(text) });
  importContents(desk, BOSS, contents, { force: true });
}
