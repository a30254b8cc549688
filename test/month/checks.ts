// All that must hold after every act, and after every move of the clock.

import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { DAY } from "../../src/domain/time.ts";
import { agreementsHold } from "./checks/agreements.ts";
import { billsStay } from "./checks/bills.ts";
import { closedMonthsStay } from "./checks/closed-months.ts";
import { visitsHaveSomeone } from "./checks/cover.ts";
import { ordersAreTrue } from "./checks/orders.ts";
import { encountersAreKept } from "./checks/outcomes.ts";
import { nobodyIsInTwoPlaces } from "./checks/places.ts";
import { clinicsKnow } from "./checks/told-clinics.ts";
import { desksKnow } from "./checks/told-desks.ts";
import { interpretersKnow } from "./checks/told-interpreters.ts";
import { managersKnow } from "./checks/told-managers.ts";
import { nursesKnow } from "./checks/told-nurses.ts";
import { bothEndsKnow } from "./checks/told-video.ts";
import { workStaysCounted } from "./checks/work.ts";
import type { Month } from "./month.ts";

export type Breach = { rule: string; message: string };

/** It is made once for a month, so that it can remember. Each call then says what is wrong now. */
export type Check = (month: Month) => () => Iterable<string>;

const nothingFailed: Check = ({ office }) =>
  function* () {
    yield* office.logged.splice(0).filter((line) => JSON.parse(line).level === "error");
    yield* office.slack.refusals.map((refusal) => `Slack refused ${JSON.stringify(refusal)}`);
  };

/** It reads the days in hand after every act, and the whole month once a week. */
const deskFindsNothing: Check = (month) => {
  let lastWhole = month.now;
  return () => {
    const isWhole = month.now >= lastWhole + 7 * DAY;
    if (isWhole) lastWhole = month.now;
    const since = isWhole ? "" : [month.dateOf("yesterday"), ...month.touched.bills].sort()[0];
    return checkRules(month.desk, since).map(
      ({ rule, date, message }) => `Rule ${rule} on ${date}: ${message}`,
    );
  };
};

/** Those that go by messages wait while the bot is stopped, since the messages do. */
const CHECKS: [rule: string, Check, "by messages"?][] = [
  ["error", nothingFailed],
  ["1", encountersAreKept],
  ["2", visitsHaveSomeone, "by messages"],
  ["3", nobodyIsInTwoPlaces, "by messages"],
  ["4", ordersAreTrue, "by messages"],
  ["5, nurses", nursesKnow, "by messages"],
  ["5, interpreters", interpretersKnow, "by messages"],
  ["5, clinics", clinicsKnow, "by messages"],
  ["5, clinics' own desks", desksKnow, "by messages"],
  ["5, video", bothEndsKnow, "by messages"],
  ["5, managers", managersKnow, "by messages"],
  ["6", agreementsHold],
  ["7", billsStay],
  ["7, closed months", closedMonthsStay],
  ["7, work", workStaysCounted],
  ["of the desk's own check", deskFindsNothing],
];

export function checksFor(month: Month): () => Breach[] {
  const checks = CHECKS.map(([rule, make, byMessages]) => ({ rule, run: make(month), byMessages }));
  return () =>
    checks.flatMap(({ rule, run, byMessages }) =>
      byMessages && month.isDown ? [] : [...run()].map((message) => ({ rule, message })),
    );
}
