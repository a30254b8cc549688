import { remoteFor } from "../../domain/remote.ts";
import type { DayInputs } from "../day/inputs.ts";

/** With no penalty, a priced call looks as good as a person, so a plan saves money by booking nobody. */
export function penaltyWarning({ settings, appointments, remote }: DayInputs): string | false {
  return (
    settings.planFor === "penalties" &&
    (settings.remotePenalty?.inPerson ?? null) === null &&
    settings.maxWaitMinutes !== null &&
    appointments.some(({ inPerson, language }) => inPerson && remoteFor(remote, language)?.perMinute) &&
    "Some visits need a person, but going remote has no penalty, so nobody is booked just for them. In the settings, plan for the lowest bill, or say what you would pay to avoid that (remotePenalty.inPerson)."
  );
}
