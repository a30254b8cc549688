import type { DeskOptions } from "./desk.ts";
import { Desk } from "./desk.ts";
import { follow } from "./follow.ts";
import { adoptUpgradedDays } from "./upkeep/upgraded.ts";

export function openDesk(options: DeskOptions): Desk {
  const desk = new Desk(options, follow);
  adoptUpgradedDays(desk);
  return desk;
}
