import type { Cents, PatientKind } from "./records.ts";
import type { RemoteService } from "./remote.ts";
import type { Urgency } from "./request.ts";
import type { Settings } from "./settings.ts";
import type { Span } from "./time.ts";

/** The settings that run and price a day. They are kept with it, so that changing them later does not rewrite its report. */
export interface DayTerms
  extends Pick<
    Settings,
    | "planFor"
    | "staffVideoMinutes"
    | "periodMinutes"
    | "alpha"
    | "maxWaitMinutes"
    | "walkMinutes"
    | "driveMinutes"
    | "noShowMinutes"
    | "answerMinutes"
  > {
  open: Span;
  waitCostPerHour: Record<PatientKind, Cents>;
  remotePenalty: Record<Urgency | "inPerson", Cents | null>;
  remote: RemoteService[];

  /** A session in person that starts within this many minutes has started at once. */
  atOnceMinutes: number;
  /** On days stored in format 1, a call with no price was charged as a patient never served. */
  callsAreUnserved: boolean;
}
