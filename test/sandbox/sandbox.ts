import type { Desk } from "../../src/desk/desk.ts";
import { nextEvening } from "../../src/desk/plan/evening.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { importSample, sampleFile } from "../../src/desk/sample.ts";
import { deskSpan, nextWorkingDay } from "../../src/domain/calendar.ts";
import { without } from "../../src/domain/lists.ts";
import type { DayProposal } from "../../src/domain/proposal.ts";
import { addDays, instantOf, MINUTE, wallClock } from "../../src/domain/time.ts";
import { languageList, momentName } from "../../src/domain/wording.ts";
import { heldJobs } from "../../src/store/jobs.ts";
import { pendingProposal } from "../../src/store/proposals.ts";
import { activeRoster } from "../../src/store/roster.ts";
import { playExtras } from "./extras.ts";
import { MANAGER, NURSE, openOffice, SAMPLE_ROSTER, usersFor } from "./office.ts";
import { startPage } from "./page/server.ts";

const ZONE = "America/Chicago";
const STEP = 5 * MINUTE;
const SET_UP = { id: "terminal:sandbox", manager: true };

async function loadHospital(desk: Desk, date: string) {
  await importSample(desk, SET_UP, "settings");
  // Without the settings' rates, the plans rest on the forecast from the invented history.
  changeSettings(desk, SET_UP, { emergenciesPerHour: {}, phoneService: "dial 4400 and give the language" });
  for (const kind of ["roster", "history", "absences", "patients"] as const)
    await importSample(desk, SET_UP, kind, date);
}

/** The sample hospital at the time of its evening plan, in a workspace page. */
export async function startSandbox({
  port,
  today = wallClock(Date.now(), ZONE).date,
}: {
  port?: number;
  today?: string;
} = {}) {
  const date = addDays(today, 1);
  const office = await openOffice({
    time: instantOf(today, 17 * 60, ZONE),
    users: usersFor(SAMPLE_ROSTER),
    prepare: (desk) => loadHospital(desk, date),
  });
  const { desk, slack, now } = office;
  const roster = activeRoster(desk.db);
  const { offer } = pendingProposal(desk.db, date) as DayProposal;
  const hired = without(offer.best.hires, offer.inpatientHires.ids);
  // Those who answer a request for Somali, and one hire who has others to replace them.
  const playable = [
    ...roster.filter(({ languages }) => languages.includes("som")),
    ...roster.filter(({ id, languages }) => hired.includes(id) && languages.includes("spa")).slice(0, 1),
  ];

  async function play() {
    playExtras(desk, (interpreter) => !playable.some(({ id }) => id === interpreter));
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
    await importSample(desk, SET_UP, "patients", evening.date);
    await passTimeUntil(evening.at);
  }

  const page = await startPage({
    port,
    slack,
    people: [
      { ...MANAGER, role: "manager" },
      { ...NURSE, role: "emergency nurse" },
      ...playable.map(({ id, name, type, languages }) => ({
        id: `U${id}`,
        name,
        role: `${languageList(languages)}, ${type}`,
      })),
    ],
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
    samples: await Promise.all(
      (["roster", "patients", "absences"] as const).map((kind) => sampleFile(kind, date)),
    ),
  });
  return {
    url: page.url,
    office,
    playable,
    async close() {
      await page.close();
      await office.close();
    },
  };
}
