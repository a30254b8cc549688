// Rule 5, for the clinics that the bot tells itself. Each goes by the last message that reached it, as it first read.
import { isOpen, serviceDay } from "../../../src/domain/calendar.ts";
import { HOUR, MINUTE } from "../../../src/domain/time.ts";
import { dayName } from "../../../src/domain/wording.ts";
import type { Check } from "../checks.ts";
import type { Month } from "../month.ts";
import { hasSomeone, isBeingDecided } from "./cover.ts";

const GATHERED_FOR = 5 * MINUTE;

function linesOf(text = "") {
  return new Map(
    [...text.matchAll(/^\*(\d\d:\d\d) .*\((\w+)(?:, changed)?\)\*: (.*)$/gm)].map(
      ([, time, ticket, sentence]) => [
        ticket,
        {
          time,
          way: /canceled or moved/.test(sentence)
            ? "gone"
            : /^(Use the|No interpreter)/.test(sentence)
              ? "without"
              : /by video/.test(sentence)
                ? "staff-video"
                : "person",
        },
      ],
    ),
  );
}

export const desksKnow: Check = (month) => {
  let since = new Map<string, number>();
  return function* () {
    const { now } = month;
    const wrong = [...untruths(month)];
    since = new Map(
      wrong.map(({ what, date, at }) => [
        what,
        isBeingDecided(month, date) && at > now + HOUR ? Infinity : Math.min(now, since.get(what) ?? now),
      ]),
    );
    for (const { what, at } of wrong)
      if (at <= now + HOUR || now > since.get(what)! + GATHERED_FOR) yield what;
  };
};

/** `at` is the time of the visit concerned. */
function* untruths(month: Month) {
  const { desk, messages, clinics, now, today } = month;
  const { settings } = desk;
  const coming = month.visitsInHand
    .filter((visit) => month.timeOf(visit) > now && !month.stated.has(visit.ticket!))
    .map((visit) => ({ visit, at: month.timeOf(visit), date: serviceDay(settings, month.timeOf(visit)) }));
  const dates = new Set([today, month.dateOf("next"), ...coming.map(({ date }) => date)]);
  for (const [place, user] of clinics.notified) {
    for (const date of user ? dates : []) {
      const day = dayName(date);
      const last = messages.of("clinic", `${place} on ${day}`).findLast(({ to }) => to === user);
      const isApproved = messages.of("proposal", day).some(({ summary }) => summary.startsWith("Approved"));
      if (!last && !isApproved && !isOpen(settings, date, now)) continue;
      const told = linesOf(last?.pushed.text);
      const say = (what: string, at: number) => ({ what: `${place} on ${day}: ${what}`, date, at });
      if (/APT\d/.test(last?.text ?? "")) yield say("its message has a reference.", now);
      for (const { visit, at } of coming.filter((each) => each.date === date && each.visit.place === place)) {
        const { ticket = "", time } = visit;
        const line = told.get(ticket);
        if (line?.time !== time || line.way === "gone")
          yield say(`${ticket} is at ${time}, and it was told ${JSON.stringify(line)}.`, at);
        else if (line.way === "without" && messages.liveJobs(ticket).length > 0)
          yield say(`it expects nobody for ${ticket}, and someone has been sent.`, at);
        else if (
          line.way !== "without" &&
          isApproved &&
          isOpen(settings, date, at) &&
          messages.of("job", ticket).length === 0 &&
          !hasSomeone(month, visit, day) &&
          // Its order is on the way, and the clinic has been told that nothing is confirmed.
          !month.isMailInHand &&
          settings.opens !== settings.closes
        )
          yield say(`it expects someone for ${ticket}, and nobody has it.`, at);
        if (line && linesOf(last?.text).get(ticket)?.way !== line.way)
          yield say(`an edit has changed how ${ticket} is served.`, now);
      }
      for (const [ticket, { time, way }] of told) {
        const at = month.timeOf({ date, time });
        const visit = clinics.withTicket(ticket);
        if (
          way !== "gone" &&
          at > now &&
          (visit?.place !== place ||
            !(visit.date === date || serviceDay(settings, month.timeOf(visit)) === date))
        )
          yield say(`it expects ${ticket} at ${time}, which has gone.`, at);
      }
    }
  }
}
