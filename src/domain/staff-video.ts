import type { Interpreter } from "./records.ts";
import type { Settings } from "./settings.ts";
import { fold } from "./suggest.ts";

type Person = Pick<Interpreter, "id" | "name">;

/** The office may list someone by their id or by their name. */
export function isListedAs(key: string, { id, name }: Person): boolean {
  return fold(key) === fold(id) || fold(key) === fold(name);
}

/** Someone's own video room or number. */
export function videoLinkOf({ staffVideoLinks }: Settings, person: Person): string | null {
  return Object.entries(staffVideoLinks).find(([key]) => isListedAs(key, person))?.[1] ?? null;
}

/** Where a staff interpreter and the bedside meet. Both get the same words. Null if the office has given none. */
export function howToConnect(settings: Settings, person: Person): string | null {
  return videoLinkOf(settings, person) ?? settings.staffVideoService;
}
