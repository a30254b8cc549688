import type { DeskOptions } from "./desk.ts";
import { Desk } from "./desk.ts";
import { SEQUELS } from "./follow.ts";
import { awaitsUpgrade } from "./upkeep/upgraded.ts";

export function openDesk(options: DeskOptions): Desk {
  const desk = new Desk(options, SEQUELS);
  if (awaitsUpgrade(desk)) desk.transact(() => {});
  return desk;
}
