// Rule 5, for managers: they hear of each patient who needs a person and is left waiting, or goes without.
import { encountersOn } from "../../../src/desk/report/encounters.ts";
import { languageName } from "../../../src/domain/language.ts";
import { MINUTE } from "../../../src/domain/time.ts";
import type { Check } from "../checks.ts";
import { MANAGERS, names } from "../heard.ts";
import { KAREN } from "../office.ts";

export const managersKnow: Check = (month) => {
  const known = new Set<string>();
  return function* () {
    const { desk, messages, now } = month;
    for (const { request, outcome, source } of encountersOn(desk, month.today)) {
      const { ticket, state, inPerson, language, urgency, arrivedAt, ending } = request;
      const isOverdue =
        state === "waiting" && now > arrivedAt + desk.settings.maxWaitMinutes![urgency] * MINUTE;
      const wentWithout =
        (inPerson || languageName(language) === KAREN) &&
        source === "assumed" &&
        outcome !== "in-person" &&
        ending?.reason !== "missed";
      if (known.has(ticket) || !(isOverdue || wentWithout)) continue;
      if (
        messages.all.some(
          ({ to, text, pushed }) => to === MANAGERS && names(`${pushed.text} ${text}`, ticket),
        )
      )
        known.add(ticket);
      else yield `No manager has heard that ${ticket} is ${state}.`;
    }
  };
};
