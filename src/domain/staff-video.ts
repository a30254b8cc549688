import type { Interpreter } from "./records.ts";
import type { Settings } from "./settings.ts";
import { fold } from "./suggest.ts";
import { listed } from "./wording.ts";

type Person = Pick<Interpreter, "id" | "name">;

/** The office may list someone by their id or by their name. */
function isListedAs(key: string, { id, name }: Person): boolean {
  return fold(key) === fold(id) || fold(key) === fold(name);
}

/** Someone's own video room or number. */
function videoLinkOf({ staffVideoLinks }: Settings, person: Person): string | null {
  return Object.entries(staffVideoLinks).find(([key]) => isListedAs(key, person))?.[1] ?? null;
}

/** Where a staff interpreter and the bedside meet. Both get the same words. Null if the office has given none. */
export function howToConnect(settings: Settings, person: Person): string | null {
  return videoLinkOf(settings, person) ?? settings.staffVideoService;
}

/** Names the staff who could be given a job by video, with nothing to tell either end. */
export function linkWarning(settings: Settings, roster: readonly Interpreter[]): string | false {
  const names = roster.flatMap((person) =>
    person.type === "full-time" && howToConnect(settings, person) === null ? person.name : [],
  );
  return (
    settings.staffVideoMinutes !== null &&
    names.length > 0 &&
    `Staff video is on, but I cannot tell anyone how to connect with ${listed(names, 4)}. Set staffVideoService, or give each a link in staffVideoLinks.`
  );
}

/** A misspelled name would quietly leave someone with the wrong link, or none. */
export function strayLinkWarning(
  { staffVideoLinks }: Settings,
  roster: readonly Interpreter[],
): string | false {
  const strays = Object.keys(staffVideoLinks).filter(
    (key) => !roster.some((person) => isListedAs(key, person)),
  );
  return (
    roster.length > 0 &&
    strays.length > 0 &&
    `In staffVideoLinks, nobody on the roster is called ${listed(strays.map((key) => `"${key}"`))}. Use their id, or their name as the roster has it.`
  );
}
