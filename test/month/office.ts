// The month's office: a little of everything, and small enough to be planned in a moment.
import type { Solver } from "../../src/desk/solver/solver.ts";
import { RUNS } from "../../src/engine/runs.ts";
import { soloRunner } from "../../src/engine/tasks.ts";

/** `byLoad` pays the part-timer for her time with patients, as in the paper, and books her for whole days. */
export type Variant = { hours: "day" | "24-hour"; byLoad?: boolean; byMail?: boolean };

export const ZONES = ["America/Chicago", "America/Denver", "America/New_York"];
export const ASL = "American Sign Language";
/** No phone or video service has it. */
export const KAREN = "Karen";
export const PLACES = ["Cardiology", "Radiology", "Rehabilitation"];

export const sitesWith = (second: string) => ({
  Main: ["ED", "Cardiology", "Radiology"],
  [second]: ["Rehabilitation"],
});

/** The feed's visit type that needs a person. */
export const IN_PERSON_TYPE = "CONSENT";

export const settingsFor = ({ hours, byMail }: Variant) => ({
  ...(byMail && { replaceWithin: 40 }),
  timezone: ZONES[0],
  ...(hours === "day"
    ? { days: "Mon-Fri", opens: "08:00", closes: "16:00" }
    : { days: "daily", opens: "07:00", closes: "07:00" }),
  sites: sitesWith("East"),
  walkMinutes: 5,
  driveMinutes: 20,
  waitCostPerHour: { emergency: 360, outpatient: 180 },
  remotePenalty: { emergency: 40, routine: 20, inPerson: 400 },
  phoneService: "dial 4400",
  hl7InPersonTypes: [IN_PERSON_TYPE],
});

export const PART_TIMER = { id: "P1", hourly: 40, tripFee: 0, step: 1 };
export const FREELANCER = { name: "Kim Lee", hourly: 70, tripFee: 5, step: 15 };
export const STAFF_LANGUAGES = ["Spanish", "Mandarin", KAREN];
export const ON_CALL = ["Spanish", KAREN];

export const rosterFor = ({ hours, byLoad }: Variant) =>
  [
    "id,name,type,languages,hours,hourly rate,fixed cost,included minutes,paid by,site,agency,on call,call-out minutes,email",
    'F1,Ana Ruiz,full-time,Spanish,"08:00-12:00, 12:30-16:00",45,,,clock,Main,,,,f1@example.org',
    'F2,Mei Lin,full-time,Mandarin,"08:00-12:30, 13:00-16:00",45,,,clock,Main,,,,f2@example.org',
    `P1,Bea Soto,part-time,Spanish,08:00-14:00,40,80,120,${byLoad ? "load" : "clock"},Main,Lakes,,,p1@example.org`,
    `C1,Sam Htoo,full-time,${ON_CALL.join("; ")},08:00-10:00,60,,,clock,Main,,daily 16:00-08:00,35,c1@example.org`,
    ...(hours === "day"
      ? []
      : ["F3,Luis Mora,full-time,Spanish,20:00-07:30,50,,,clock,Main,,,,f3@example.org"]),
    "",
  ].join("\n");

/** Those whom an agency may name. They are in Slack, and not on the roster. */
export const AGENCY_PEOPLE = [
  { id: "UZOE", name: "Zoe Marsh" },
  { id: "UIVO", name: "Ivo Petrov" },
];

/** Those whom a place may name to hear of its visits. */
export const CLINIC_DESKS = [
  { id: "UFRONTDESK1", name: "Front Desk" },
  { id: "UCHARGE0001", name: "Charge Nurse" },
];

export const MINIMUM_MINUTES = 120;

/** In dollars. Lakes and Bridge are rivals, and Open Hands works from run sheets. */
export const agenciesAtFirst = () => [
  { name: "Lakes", languages: "Spanish; Mandarin", hourly: 48, tripFee: 0, step: 15, takesJobs: "yes" },
  { name: "Bridge", languages: `Spanish; ${KAREN}`, hourly: 56, tripFee: 10, step: 15, takesJobs: "yes" },
  { name: "Open Hands", languages: ASL, hourly: 88, tripFee: 25, step: 30, takesJobs: "no" },
];

export const ratesOf = (agencies: ReturnType<typeof agenciesAtFirst>, perMinute: number) =>
  [
    "agency,mode,languages,hourly rate,per minute,minimum minutes,increment minutes,trip fee,takes jobs,cancel hours,cancel percent",
    ...agencies.map(
      ({ name, languages, hourly, tripFee, step, takesJobs }) =>
        `${name},on-site,${languages},${hourly},,${MINIMUM_MINUTES},${step},${tripFee},${takesJobs},24,50`,
    ),
    `Wirevoice,phone,Spanish; Mandarin; Somali,,${perMinute},,,,,,`,
    `Wirevoice,video,${ASL},,${2 * perMinute},,,,,,`,
    "",
  ].join("\n");

const inThisThread =
  (name: string, optionsFrom: (...given) => object = () => ({})) =>
  (day, ...rest) =>
    RUNS[name](structuredClone(day), { ...optionsFrom(...rest), seed: rest.at(-1).seed }, soloRunner());

/** The real engine with no thread and no time limit, so that a month replays on a busy machine too. */
export const solver = {
  plan: inThisThread("plan"),
  fallbackPlan: ({ office }, run) => inThisThread("fallback")(office, run),
  price: inThisThread("price", (bookings) => ({ bookings })),
  close: async () => {},
} as unknown as Solver;
