// Invoices as an agency's clerk would write them. The arithmetic here shares nothing with the product's.
import type { Desk } from "../../src/desk/desk.ts";
import { answerSample, orderSample } from "../../src/desk/invoices/sample.ts";
import { addDays, HOUR, instantOf } from "../../src/domain/time.ts";
import { BOSS, load } from "../hospital.ts";
import type { Dice } from "../month/dice.ts";

/** In cents and minutes. The regular hours are 08:00 to 17:00, and both kinds of notice are 24 hours. */
const CONTRACTS = {
  Lakes: {
    languages: ["Spanish", "Somali", "Hmong"],
    hourly: 4800,
    evening: 6400,
    rush: 7200,
    least: 120,
    step: 15,
    trip: 0,
    miles: 0,
    late: 0.5,
  },
  "Open Hands": {
    languages: ["ASL"],
    hourly: 8800,
    evening: 9900,
    rush: 11000,
    least: 120,
    step: 30,
    trip: 2500,
    miles: 0,
    late: 1,
  },
  Northern: {
    languages: ["Spanish", "Nepali"],
    hourly: 5500,
    evening: 5500,
    rush: 5500,
    least: 60,
    step: 15,
    trip: 0,
    miles: 18,
    late: 0.5,
  },
};
const PER_MILE = 70;
const CALL = { perMinute: 95, least: 3 };
type Name = keyof typeof CONTRACTS;

export const RATES = [
  "agency,mode,languages,hourly rate,per minute,minimum minutes,increment minutes,trip fee,mileage rate,miles,regular hours,off-hours rate,notice hours,short-notice rate,cancel hours,cancel percent",
  "Lakes,on-site,Spanish; Somali; Hmong,48,,120,15,,,,08:00-17:00,64,24,72,24,50",
  "Open Hands,on-site,ASL,88,,120,30,25,,,08:00-17:00,99,24,110,24,100",
  "Northern,on-site,Spanish; Nepali,55,,60,15,,0.70,18,,,,,24,50",
  "Wirevoice,phone,spoken,,0.95,3,,,,,,,,,,",
].join("\n");

interface Job {
  id: string;
  agency: Name;
  language: string;
  date: string;
  from: number;
  minutes: number;
  isRush: boolean;
  fate: "worked" | "declined" | "canceled in time" | "canceled late";
}
type Call = { date: string; from: number; minutes: number; language: string };

export interface Written {
  agency: string;
  date: string;
  from: number | null;
  minutes: number | null;
  language: string;
  id: string;
  words: string;
  cents: number;
  /** What the check must say of it. */
  verdict: string;
  expected: number;
  fault?: string;
}

function timeCents({ agency, from, isRush }: Job, minutes: number, rise = 0) {
  const { hourly, evening, rush, least, step } = CONTRACTS[agency];
  const rate = Math.max(from < 480 || from >= 1020 ? evening : hourly, isRush ? rush : 0) + rise;
  return (rate * Math.max(least, step * Math.ceil(minutes / step))) / 60;
}
const feeCents = ({ agency }: Job) => CONTRACTS[agency].trip + CONTRACTS[agency].miles * PER_MILE;
const callCents = (minutes: number, price = CALL.perMinute) => price * Math.max(CALL.least, minutes);
const clock = (minutes: number) =>
  `${String(Math.floor(minutes / 60)).padStart(2, "0")}:${String(minutes % 60).padStart(2, "0")}`;

/** Orders and settles so many bookings a day, on the weekdays from a Monday, and imports the vendor's log of the calls. */
export async function workMonth(
  desk: Desk,
  time: { time: number },
  dice: Dice,
  size: { monday: string; days: number; bookings: number; calls: number },
) {
  const zone = desk.settings.timezone;
  const jobs: Job[] = [];
  const calls: Call[] = [];
  for (let index = 0; index < size.days; index++) {
    const date = addDays(size.monday, index + 2 * Math.floor(index / 5));
    const own = Array.from({ length: size.bookings }, (): Job => {
      const agency = dice.pick<Name>("Lakes", "Lakes", "Lakes", "Open Hands", "Northern");
      const fate =
        dice.upTo(5) > 0 ? "worked" : dice.pick<Job["fate"]>("declined", "canceled in time", "canceled late");
      const [from, minutes] = [420 + 30 * dice.upTo(22), dice.pick(60, 120, 120, 120, 135, 150, 240)];
      const isRush = fate === "worked" && dice.upTo(6) === 0;
      return {
        id: "",
        agency,
        language: dice.pick(...CONTRACTS[agency].languages),
        date,
        from,
        minutes,
        isRush,
        fate,
      };
    });
    const idsOf = (wanted: (job: Job) => boolean) => own.filter(wanted).map(({ id }) => id);
    for (const isRush of [false, true]) {
      // 25 hours before the earliest start, and then 20 before the latest.
      time.time = instantOf(date, 420, zone) - (isRush ? 9.5 : 25) * HOUR;
      const batch = own.filter((job) => job.isRush === isRush);
      for (const [place, id] of orderSample(desk, BOSS, date, batch).entries()) batch[place].id = id;
      answerSample(
        desk,
        BOSS,
        date,
        idsOf((job) => job.isRush === isRush && job.fate !== "declined"),
        "confirm",
      );
      if (isRush)
        answerSample(
          desk,
          BOSS,
          date,
          idsOf(({ fate }) => fate === "canceled late"),
          "cancel",
        );
      else {
        answerSample(
          desk,
          BOSS,
          date,
          idsOf(({ fate }) => fate === "declined"),
          "decline",
        );
        answerSample(
          desk,
          BOSS,
          date,
          idsOf(({ fate }) => fate === "canceled in time"),
          "cancel",
        );
      }
    }
    jobs.push(...own);
    for (let call = 0; call < size.calls; call++)
      calls.push({
        date,
        from: 420 + dice.upTo(720),
        minutes: 1 + dice.upTo(40),
        language: dice.pick("Spanish", "Spanish", "Arabic", "Somali", "Korean"),
      });
  }
  time.time += 72 * HOUR;
  const log = calls.map(
    ({ date, from, language, minutes }) =>
      `${date} ${clock(from)},${language},${minutes},routine,phone,Wirevoice`,
  );
  await load(desk, "history", ["time,language,minutes,type,mode,provider", ...log].join("\n"));
  return { jobs, calls };
}

const FAULTS = [
  "rate",
  "low rate",
  "minimum",
  "fee",
  "padded",
  "twice",
  "next invoice",
  "never ordered",
  "left out",
] as const;
export const ALL_FAULTS = [
  ...FAULTS,
  "declined",
  "canceled in time",
  "canceled late",
  "call rate",
  "call padded",
  "call twice",
  "call never made",
];

/** The lines of two invoices from each agency, with a fault in about one of every `rarity`. */
export function writeLines({ jobs, calls }: { jobs: Job[]; calls: Call[] }, dice: Dice, rarity: number) {
  const [first, second]: Written[][] = [[], []];
  const leftOut: string[] = [];
  const style = Object.fromEntries(
    Object.keys(CONTRACTS).map((name) => [
      name,
      { hasIds: dice.upTo(3) === 0, hasFeeLines: dice.upTo(2) === 0 },
    ]),
  );
  const alike = new Map<string, Job[]>();
  const keyOf = ({ agency, date, language }: Job) => [agency, date, language].join();
  for (const job of jobs) alike.set(keyOf(job), [...(alike.get(keyOf(job)) ?? []), job]);

  for (const job of jobs) {
    const { agency, date, from, minutes, language, fate } = job;
    const { hasIds, hasFeeLines } = style[agency];
    const others = alike.get(keyOf(job))!.filter((other) => other !== job);
    // With no ids, nothing could tell which of two bookings that begin together a wrong line is for.
    const isFaulty =
      dice.upTo(fate === "worked" ? rarity : 2) === 0 &&
      (hasIds || others.every((other) => other.from !== from));
    const line = (cents: number, more: Partial<Written> = {}): Written => ({
      ...{ agency, date, from, minutes, language, id: hasIds ? job.id : "", words: "Interpreting" },
      ...{ cents, verdict: "agrees", expected: cents, ...more },
    });
    const feeLine = (cents: number, words: string, more = {}) =>
      line(cents, { from: null, minutes: null, language: "", words, ...more });
    const inside = hasFeeLines ? 0 : feeCents(job);
    const right = timeCents(job, minutes) + inside;
    const withFee = (main: Written, more = {}) =>
      inside === feeCents(job)
        ? [main]
        : [
            main,
            feeLine(feeCents(job), agency === "Northern" ? "Mileage" : "Trip fee", { id: main.id, ...more }),
          ];
    const wrong = (verdict: string, expected: number, fault: string) => ({ verdict, expected, fault });

    if (fate === "canceled late") {
      const fee = Math.round(CONTRACTS[agency].late * (timeCents(job, minutes) + feeCents(job)));
      const words = { words: "Late cancellation", minutes: null };
      first.push(
        isFaulty ? line(fee + 2000, { ...words, ...wrong("too-high", fee, fate) }) : line(fee, words),
      );
      continue;
    }
    if (fate !== "worked") {
      if (isFaulty) first.push(line(right, wrong("not-ordered", 0, fate)));
      continue;
    }
    const fault = isFaulty ? dice.pick(...FAULTS) : null;
    const billed = Math.max(minutes, CONTRACTS[agency].least);
    if (fault === "left out") leftOut.push(job.id);
    else if (fault === "rate")
      first.push(...withFee(line(timeCents(job, minutes, 400) + inside, wrong("too-high", right, fault))));
    else if (fault === "low rate")
      first.push(...withFee(line(timeCents(job, minutes, -400) + inside, wrong("too-low", right, fault))));
    else if (fault === "minimum")
      first.push(...withFee(line(timeCents(job, billed + 60) + inside, wrong("too-high", right, fault))));
    else if (fault === "padded")
      first.push(
        ...withFee(
          line(timeCents(job, billed + 45) + inside, {
            minutes: billed + 45,
            ...wrong("longer", right, fault),
          }),
        ),
      );
    else first.push(...withFee(line(right)));

    if (fault === "fee") first.push(feeLine(900, "Parking", wrong("too-high", 0, fault)));
    const again = wrong("duplicate", 0, String(fault));
    if (fault === "twice") first.push(...withFee(line(right, again), again));
    if (fault === "next invoice") second.push(...withFee(line(right, again), again));
    if (fault === "never ordered")
      first.push(line(right, { id: "", language: "Polish", ...wrong("not-ordered", 0, fault) }));
  }

  const begun = new Map<string, number>();
  const startOf = ({ date, from, language }: Call) => [date, from, language].join();
  for (const call of calls) begun.set(startOf(call), (begun.get(startOf(call)) ?? 0) + 1);
  for (const call of calls) {
    const cents = callCents(call.minutes);
    const line: Written = {
      ...call,
      agency: "Wirevoice",
      id: "",
      words: "Phone",
      cents,
      verdict: "agrees",
      expected: cents,
    };
    const isFaulty = dice.upTo(rarity) === 0 && begun.get(startOf(call)) === 1;
    const fault = isFaulty
      ? dice.pick("call rate", "call padded", "call twice", "call never made")
      : undefined;
    if (fault === "call rate")
      first.push({ ...line, fault, verdict: "too-high", cents: callCents(call.minutes, 110) });
    else if (fault === "call padded")
      first.push({
        ...line,
        fault,
        verdict: "longer",
        minutes: call.minutes + 9,
        cents: callCents(call.minutes + 9),
      });
    else first.push(line);
    if (fault === "call twice") second.push({ ...line, fault, verdict: "duplicate", expected: 0 });
    if (fault === "call never made")
      first.push({ ...line, fault, language: "Polish", verdict: "not-ordered", expected: 0 });
  }
  return { first, second, leftOut };
}

/** One agency's invoice, in one of three layouts, with the row of each line. */
export function invoiceOf(agency: string, number: string, lines: Written[], layout: number) {
  const money = (cents: number) =>
    layout === 0
      ? (cents / 100).toFixed(2)
      : `"$${(cents / 100).toLocaleString("en-US", { minimumFractionDigits: 2 })}"`;
  const american = (date: string) => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;
  const [head, cells]: [string[], (line: Written) => unknown[]] = [
    [
      ["agency,invoice,date,time,minutes,language,booking,description,amount"],
      ({ date, from, minutes, language, id, words }) => [
        agency,
        number,
        date,
        from && clock(from),
        minutes,
        language,
        id,
        words,
      ],
    ],
    [
      [
        `${agency} LLC`,
        `Invoice No. ${number}`,
        "",
        "Date of Service,Start,End,Language,Patient Name,Order #,Service,Total",
      ],
      ({ date, from, minutes, language, id, words }) => [
        from && american(date),
        from && clock(from),
        minutes && clock(from + minutes),
        language,
        "Pat Doe",
        id,
        words,
      ],
    ],
    [
      [`Vendor:,${agency},Invoice #:,${number}`, "Date,Time,Duration (hh:mm),Language,Description,Amount"],
      ({ date, from, minutes, language, id, words }) => [
        american(date),
        from && clock(from),
        minutes && clock(minutes),
        language,
        `${words} ${id}`,
      ],
    ],
  ][layout] as any;
  const rows = lines.map((line) => [...cells(line), money(line.cents)].join());
  const total = `Total${",".repeat(cells(lines[0]).length)}${money(lines.reduce((sum, { cents }) => sum + cents, 0))}`;
  return {
    text: [...head, ...rows, total].join("\n"),
    rows: lines.map((line, index) => ({ ...line, row: head.length + index + 1 })),
  };
}

/** Every agency's invoices, and what the check must say of each line, by invoice and row. */
export function invoicesOf({ first, second }: { first: Written[]; second: Written[] }, dice: Dice) {
  const files: string[] = [];
  const truth = new Map<string, Written>();
  for (const [round, lines] of [first, second].entries())
    for (const agency of new Set(lines.map((line) => line.agency))) {
      const number = `${agency[0]}-${100 + round}`;
      const { text, rows } = invoiceOf(
        agency,
        number,
        lines.filter((line) => line.agency === agency),
        dice.upTo(3),
      );
      files.push(text);
      for (const line of rows) truth.set(`${number} ${line.row}`, line);
    }
  return { files, truth };
}
