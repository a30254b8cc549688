import { reviewInvoices } from "../../src/desk/invoices/review.ts";
import { answerSample, orderSample } from "../../src/desk/invoices/sample.ts";
import { CLINIC } from "../clinic.ts";
import { at, BOSS, DAY, load, openDesk } from "../hospital.ts";

export const HEADER = "agency,invoice,date,time,minutes,language,mode,booking,amount,description";
export const JANUARY = { from: "2027-01-01", to: "2027-01-31" };

const lakes = (language: string, hour: number, minutes = 120) => ({
  agency: "Lakes",
  language,
  from: 60 * hour,
  minutes,
});

/**
 * The clinic's Tuesday, under the rates in `clinic.ts`.
 *
 * | B0112-1 | Lakes      | Somali  | 10:00, 2 h | confirmed: 2 × $60 = $120              |
 * | B0112-2 | Open Hands | ASL     | 13:00, 2 h | confirmed: 2 × $80 + $25 = $185        |
 * | B0112-3 | Lakes      | Spanish | 09:00, 3 h | confirmed: 3 × $60 = $180              |
 * | B0112-4 | Lakes      | Spanish | 13:00, 2 h | declined                               |
 * | B0112-5 | Lakes      | Somali  | 14:00, 2 h | canceled in time                       |
 * | B0112-6 | Lakes      | Somali  | 08:00, 2 h | canceled late: half of $120 = $60      |
 */
export function orderTheDay(desk, setClock: (time: number) => void) {
  const ids = orderSample(desk, BOSS, DAY, [
    lakes("Somali", 10),
    { agency: "Open Hands", language: "ASL", from: 13 * 60, minutes: 120 },
    lakes("Spanish", 9, 180),
    lakes("Spanish", 13),
    lakes("Somali", 14),
    lakes("Somali", 8),
  ]);
  answerSample(desk, BOSS, DAY, ids, "confirm");
  answerSample(desk, BOSS, DAY, ["B0112-4"], "decline");
  answerSample(desk, BOSS, DAY, ["B0112-5"], "cancel");
  setClock(at("06:00"));
  answerSample(desk, BOSS, DAY, ["B0112-6"], "cancel");
  setClock(at("12:00", "2027-02-01"));
}

export const FILES = { ...CLINIC, patients: null };

export async function billedClinic() {
  const { desk, clock } = await openDesk(FILES);
  orderTheDay(desk, (time) => {
    clock.time = time;
  });
  const review = (days = JANUARY) => reviewInvoices(desk, BOSS, days);
  /** Each line is the cells from `time` on, for the day. */
  const bill = (agency: string, invoice: string, ...lines: string[]) =>
    load(
      desk,
      "invoices",
      [HEADER, ...lines.map((line) => `${agency},${invoice},${DAY},${line}`)].join("\n"),
    );
  const verdicts = () =>
    review().lines.map(
      ({ verdict, expected, doubt }) =>
        `${verdict} ${expected === null ? "-" : expected / 100}${doubt ? "?" : ""}`,
    );
  return { desk, clock, review, bill, verdicts };
}
