// The clinic's Tuesday with no bot running, as its director finds it afterward. Every test ends with the rules intact.
import * as XLSX from "@e965/xlsx";
import { expect, onTestFinished } from "vitest";
import { recordTypedAnswer } from "../../../src/desk/orders/typed-answer.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { checkRules } from "../../../src/desk/upkeep/rules.ts";
import { cashOf } from "../../../src/domain/proposal.ts";
import { addDays } from "../../../src/domain/time.ts";
import { latestRequestFor } from "../../../src/store/day/requests.ts";
import { purgeVisits } from "../../../src/store/upkeep/purge.ts";
import { CLINIC, VISITS, visit, visits } from "../../clinic.ts";
import { at, BOSS, DAY, load, openDesk } from "../../hospital.ts";

export const JANUARY = { from: "2027-01-01", to: "2027-01-31" };
export const LOG_HEADER = "time,language,minutes,mode,provider,amount";
/** Each call is a time of day and the cells after it. */
export const callLog = (...calls: string[]) =>
  [LOG_HEADER, ...calls.map((call) => `${DAY} ${call}`)].join("\n");
export const PLACES = "place,cost center\nCardiology,6100\nOncology,6100\n";

export async function directorOf(files: Parameters<typeof openDesk>[0] = {}) {
  const { desk, clock } = await openDesk({ ...CLINIC, ...files });
  onTestFinished(() => expect(checkRules(desk)).toEqual([]));
  const rows = (kind, options: object = { date: DAY }) =>
    jsonOf(exportOf(desk, BOSS, kind, options)) as any[];
  const report = (options = {}) => reportOn(desk, BOSS, JANUARY, options);
  return {
    desk,
    clock,
    rows,
    report,
    load: (kind: string, text: string | object, options = {}) => load(desk, kind, text, options),
    cash: () => cashOf(report({ isCurrent: true }).actual) / 100,
    encounter: (ticket: string) => rows("encounters").find((row) => row.ticket === ticket),
    outcomes: () =>
      rows("encounters").map((row) => `${row.ticket} ${row.outcome} ${row["known from"]} ${row.cost}`),
    idOf: (ticket: string) => latestRequestFor(desk.db, ticket)!.id,
    answer: (which: string, word: "yes" | "no") =>
      recordTypedAnswer(desk, BOSS, { which, date: DAY, answer: word === "yes" ? "confirmed" : "declined" }),
    toFebruary() {
      clock.time = at("12:00", "2027-02-01");
    },
    purge: () => desk.transact(() => purgeVisits(desk.db, addDays(DAY, 1), at("00:00", addDays(DAY, 1)))),
  };
}

/** The plan is approved, and no agency has answered. Nobody taps in this office. */
export async function orderedClinic(files: Parameters<typeof openDesk>[0] = {}) {
  const office = await directorOf({
    patients: visits(...VISITS, visit("MRN5", "14:00", "ASL,Rehab,30,yes,certified")),
    ...files,
    settings: { ...CLINIC.settings, liveDispatch: false, ...files.settings },
  });
  approve(office.desk, BOSS, (await planOnRequest(office.desk, BOSS, DAY)).id);
  return office;
}

/**
 * | V1 | 09:00, 60 min | Spanish | Cardiology | Ana                                        |
 * | V2 | 10:00, 60 min | Somali  | Oncology   | B0112-1, Lakes, 10:00–12:00, $120          |
 * | V3 | 13:00, 60 min | ASL     | Rehab      | B0112-2, Open Hands, 13:00–15:00, $185     |
 * | V4 | 14:00, 30 min | Somali  | Cardiology | the phone, $30                             |
 * | V5 | 14:00, 30 min | ASL     | Rehab      | B0112-2                                    |
 *
 * All of it is assumed, and it comes to $335.
 */
export async function workedClinic(files: Parameters<typeof openDesk>[0] = {}) {
  const office = await orderedClinic(files);
  office.answer("all", "yes");
  office.toFebruary();
  return office;
}

export function sheetsOf(bytes: Uint8Array) {
  const { Sheets } = XLSX.read(bytes);
  const rows = (name: string) => XLSX.utils.sheet_to_json<Record<string, any>>(Sheets[name]);
  return { Sheets, rows };
}
