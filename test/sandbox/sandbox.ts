import { nextEvening } from "../../src/desk/plan/evening.ts";
import { importContents } from "../../src/desk/records/import.ts";
import { readContents } from "../../src/desk/records/read.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { deskSpan, nextWorkingDay } from "../../src/domain/calendar.ts";
import type { DayProposal } from "../../src/domain/proposal.ts";
import { addDays, instantOf, MINUTE, wallClock } from "../../src/domain/time.ts";
import { languageList, momentName } from "../../src/domain/wording.ts";
import { whoIs } from "../../src/store/day/bookings.ts";
import { heldJobs } from "../../src/store/day/jobs.ts";
import { pendingProposal } from "../../src/store/day/proposals.ts";
import { activeRoster } from "../../src/store/records/roster.ts";
import { playExtras } from "./extras.ts";
import { HOSPITALS, SET_UP } from "./hospitals.ts";
import { inboxPages } from "./mail/inbox.ts";
import { MemoryMailbox } from "./mail/mailbox.ts";
import { startMailServer } from "./mail/server.ts";
import { MANAGER, NURSE, openOffice, usersFor } from "./office.ts";
import { startPage } from "./page/server.ts";

const ZONE = "America/Chicago";
const STEP = 5 * MINUTE;

type Options = { port?: number; today?: string; withMail?: boolean; settings?: object };

/** An invented hospital at the time of its evening plan, in a workspace page. */
export async function startSandbox(
  name: keyof typeof HOSPITALS,
  { port, today = wallClock(Date.now(), ZONE).date, withMail = false, settings }: Options = {},
) {
  const hospital = HOSPITALS[name];
  const eve = hospital.eveOf(today);
  const server = withMail ? await startMailServer() : undefined;
  const mailbox = new MemoryMailbox();
  const office = await openOffice({
    time: instantOf(eve, hospital.planHour * 60, ZONE),
    users: [...usersFor(hospital.roster), ...hospital.guests],
    mail: server && { env: server.env, mailbox },
    async prepare(desk) {
      await hospital.load(desk, addDays(eve, 1));
      if (withMail) await hospital.mail?.load(desk);
      if (settings) changeSettings(desk, SET_UP, settings);
    },
  });
  const { desk, slack, now } = office;
  const date = nextWorkingDay(desk.settings, now());
  const roster = activeRoster(desk.db);
  const { offer } = pendingProposal(desk.db, date) as DayProposal;
  const isReplaceable = (id: string) =>
    offer.best.bookings.some((booking) => booking.id === id) &&
    !Object.values(offer.reservations).includes(id);
  // Those who answer a request for Somali, and one part-timer who has others to replace them.
  const playable = [
    ...roster.filter(({ languages }) => languages.includes("som")),
    ...roster.filter(({ id, languages }) => isReplaceable(id) && languages.includes("spa")).slice(0, 1),
  ];
  const people = [
    { ...MANAGER, role: "manager" },
    { ...NURSE, role: "emergency nurse" },
    ...playable.map(({ id, name, type, languages }) => ({
      id: `U${id}`,
      name,
      role: `${languageList(languages)}, ${type}`,
    })),
    ...hospital.guests.map((guest) => ({ ...guest, role: "agency interpreter" })),
  ];

  async function play() {
    const isExtra = (interpreter: string) =>
      !people.some(({ id }) => id === whoIs(desk.db, interpreter).slackUser);
    playExtras(desk, isExtra, hospital.minutesOf);
    await office.settle();
  }
  async function passTimeUntil(end: number) {
    await play();
    while (now() < end) {
      const { start, end: closes } = deskSpan(desk.settings, wallClock(now(), ZONE).date);
      const isQuiet = (now() < start || now() >= closes) && heldJobs(desk.db).length === 0;
      const opening = deskSpan(desk.settings, nextWorkingDay(desk.settings, now())).start;
      await office.moveTo(Math.min(end, opening, now() + (isQuiet ? 12 * STEP : STEP)));
      await play();
    }
  }
  async function toTheEvening() {
    const evening = nextEvening(desk);
    await passTimeUntil(evening.at - MINUTE);
    importContents(desk, SET_UP, await readContents(desk, "patients", await hospital.listFor(evening.date)));
    await passTimeUntil(evening.at);
  }

  const page = await startPage({
    port,
    slack,
    people,
    clock: {
      zone: ZONE,
      label: () => momentName(now(), ZONE),
      moves: [
        { label: "+5 min", run: () => passTimeUntil(now() + STEP) },
        { label: "+1 hour", run: () => passTimeUntil(now() + 12 * STEP) },
        {
          label: "To the morning",
          run: () => passTimeUntil(deskSpan(desk.settings, nextWorkingDay(desk.settings, now())).start),
        },
        { label: "To the evening", run: toTheEvening },
      ],
    },
    inbox: server && inboxPages({ server, mailbox, settle: office.settle }),
    samples: await Promise.all(hospital.samples(date)),
  });
  return {
    url: page.url,
    office,
    playable,
    async close() {
      await page.close();
      await office.close();
      await server?.close();
    },
  };
}
