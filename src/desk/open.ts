import type { DeskOptions } from "./desk.ts";
import { Desk } from "./desk.ts";
import { follow } from "./follow.ts";

export function openDesk(options: DeskOptions): Desk {
  return new Desk(options, follow);
}
