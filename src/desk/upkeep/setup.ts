import { nextWorkingDay } from "../../domain/calendar.ts";
import { count, dayName } from "../../domain/wording.ts";
import { allLinks } from "../../store/links.ts";
import { activeRoster } from "../../store/roster.ts";
import { storedSettings } from "../../store/settings.ts";
import { hasList } from "../../store/visits.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";

export interface SetupStep {
  name: "hours" | "roster" | "emergencies" | "patients" | "links" | "phone";
  done: boolean;
  /** A plan is worth little without it. */
  essential: boolean;
  /** What is in place, or what to do. */
  text: string;
}

/** What a new office must do, for the managers' checklist and for `doctor`. */
export function setupSteps(desk: Desk): SetupStep[] {
  const { db, settings } = desk;
  const date = nextWorkingDay(settings, desk.now());
  const roster = activeRoster(db);
  const linked = allLinks(db).filter(({ interpreter }) => roster.some(({ id }) => id === interpreter)).length;
  const demand = demandOn(desk, date);
  const step = (
    name: SetupStep["name"],
    essential: boolean,
    done: boolean,
    ifDone: string,
    toDo: string,
  ): SetupStep => ({ name, essential, done, text: done ? ifDone : toDo });
  return [
    step(
      "hours",
      true,
      "timezone" in storedSettings(db),
      `The time zone is ${settings.timezone}.`,
      "Set the hospital's time zone and the desk's hours.",
    ),
    step(
      "roster",
      true,
      roster.length > 0,
      `The roster has ${count(roster.length, "interpreter")}.`,
      "Import the roster of interpreters.",
    ),
    step(
      "emergencies",
      true,
      Object.keys(demand.rates).length > 0,
      demand.source,
      "Import some history, or set how many emergencies to expect.",
    ),
    step(
      "patients",
      false,
      hasList(db, date),
      `There is a patient list for ${dayName(date)}.`,
      `Import the patient list for ${dayName(date)}.`,
    ),
    step(
      "links",
      false,
      linked > 0,
      `Slack accounts are linked for ${linked} of ${count(roster.length, "interpreter")}.`,
      "Put interpreters' Slack emails on the roster, or link them with /interpreters link.",
    ),
    step(
      "phone",
      false,
      settings.phoneService !== null,
      "The phone service is set.",
      "Enter how staff reach the phone or video service when nobody can come.",
    ),
  ];
}
