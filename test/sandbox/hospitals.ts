// The two invented hospitals that the sandbox can open.
import type { Desk } from "../../src/desk/desk.ts";
import { importContents } from "../../src/desk/records/import.ts";
import { readContents } from "../../src/desk/records/read.ts";
import { cityFile, importSample, loadCity, sampleFile } from "../../src/desk/records/sample.ts";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { addDays, weekdayOf } from "../../src/domain/time.ts";
import type { NamedFile } from "../../src/files/find-table.ts";
import { SAMPLE_ROSTER } from "./office.ts";

export const SET_UP = { id: "terminal:sandbox", manager: true };

/** In Slack, but not on the roster: people whom an agency can send. */
export const AGENCY_PEOPLE = [
  { id: "UAGENCY1", name: "Nuria Campos", email: "nuria@lakes.example.org" },
  { id: "UAGENCY2", name: "Samir Haddad", email: "samir@lakes.example.org" },
];

type Hospital = {
  roster: string;
  guests: typeof AGENCY_PEOPLE;
  /** The latest day, up to this one, on which it makes a plan. */
  eveOf(today: string): string;
  planHour: number;
  load(desk: Desk, date: string): Promise<unknown>;
  listFor(date: string): Promise<NamedFile>;
  /** What a visitor can try in the import form. */
  samples(date: string): Promise<NamedFile>[];
  /** The length of a session that has no booked length. */
  minutesOf?: (job: number) => number;
  steps: string[];
  /** What it has besides, and what a visitor does instead, when it orders by mail. */
  mail?: { load(desk: Desk): Promise<unknown>; steps: string[] };
};

const cityList = (date: string) => cityFile("patients", date, (day) => day === date);

/** The city has one agency for each language, so a dearer one is added to be asked next. */
export const RIVAL = {
  rates: `Bridge Interpreters,on-site,Spanish; Somali; Hmong; Arabic,62,,120,15,0,3,no
Bridge Interpreters,on-site,American Sign Language,115,,120,30,25,3,no
`,
  agencies: "Bridge Interpreters,orders@bridge.example.org,,555-0130,Mon-Fri 07:00-19:00,60,3,90,\n",
};

async function loadCityMail(desk: Desk) {
  for (const kind of ["rates", "agencies", "places"] as const) {
    const { name, bytes } = await cityFile(kind);
    const file = { name, bytes: Buffer.from(String(bytes) + (RIVAL[kind] ?? "")) };
    importContents(desk, SET_UP, await readContents(desk, kind, file));
  }
  changeSettings(desk, SET_UP, { replaceWithin: 250 });
}

export const HOSPITALS: Record<"city" | "paper", Hospital> = {
  city: {
    roster: String((await cityFile("roster")).bytes),
    guests: AGENCY_PEOPLE,
    eveOf: (today) => addDays(today, Math.min(0, 5 - weekdayOf(today))),
    planHour: 15,
    load: (desk) => loadCity(desk, SET_UP),
    listFor: cityList,
    samples: (date) => [cityFile("roster"), cityFile("rates"), cityList(date)],
    minutesOf: (job) => 15 + ((job * 10) % 30),
    steps: [
      "As the manager, read the proposal, click Why?, and approve it.",
      `Click Name or cancel one, and say that the agency is sending ${AGENCY_PEOPLE[0].name}. Then click Record answers for the rest.`,
      "Move the clock to the morning, and on by an hour, when the Somali interpreters are at work.",
    ],
    mail: {
      load: loadCityMail,
      steps: [
        "As the manager, read the proposal, click Why?, and approve it.",
        `Open the agencies' inboxes, and answer each order. Say that Lakes is sending ${AGENCY_PEOPLE[0].name} to one booking, and say no to another.`,
        "Move the clock to the morning, and on by an hour. An order that you left unanswered is withdrawn.",
      ],
    },
  },
  paper: {
    roster: SAMPLE_ROSTER,
    guests: [],
    eveOf: (today) => today,
    planHour: 17,
    async load(desk, date) {
      await importSample(desk, SET_UP, "settings");
      // Without the settings' rates, the plans rest on the forecast from the invented history.
      changeSettings(desk, SET_UP, {
        emergenciesPerHour: {},
        phoneService: "dial 4400 and give the language",
      });
      for (const kind of ["roster", "history", "absences", "patients"] as const)
        await importSample(desk, SET_UP, kind, date);
    },
    listFor: (date) => sampleFile("patients", date),
    samples: (date) => (["roster", "patients", "absences"] as const).map((kind) => sampleFile(kind, date)),
    steps: [
      "As the manager, read the proposal, click Why?, and approve it.",
      "As the Spanish part-timer, decline your offer. The manager gets a replacement to approve.",
      "Move the clock to the morning.",
    ],
  },
};
