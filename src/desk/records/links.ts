import { serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { addDays } from "../../domain/time.ts";
import { listed } from "../../domain/wording.ts";
import { bookingsFilledBy } from "../../store/day/bookings.ts";
import { allLinks, interpreterOf, removeLink, saveLink } from "../../store/records/links.ts";
import { activeRoster, nameOf } from "../../store/records/roster.ts";
import { readMark } from "../../store/upkeep/marks.ts";
import { type Actor, audit, requireManager, SCHEDULE } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { findInterpreter } from "./roster.ts";

export interface Member {
  id: string;
  email: string;
}

/** Goes up whenever the roster changes, and so whenever emails should be matched again. */
export function rosterRevision(desk: Desk): number {
  return readMark(desk.db, "roster-revision");
}

/** Links interpreters to members by email. Given the whole workspace, it also drops matches that no longer hold. */
export function matchByEmail(desk: Desk, members: Member[], whole: boolean): void {
  const byEmail = new Map(members.map(({ id, email }) => [email.toLowerCase(), id]));
  desk.transact(() => {
    const links = allLinks(desk.db);
    const roster = activeRoster(desk.db);
    const pinned = links.filter((link) => link.byManager && roster.some(({ id }) => id === link.interpreter));
    const unmatched: string[] = [];
    for (const { id, email } of roster) {
      const slackUser = byEmail.get(email?.toLowerCase() ?? "");
      const current = links.find((link) => link.interpreter === id)?.slackUser;
      if (
        slackUser === current ||
        pinned.some((link) => link.interpreter === id || link.slackUser === slackUser)
      )
        continue;
      if (slackUser) connect(desk, SCHEDULE, id, slackUser, false);
      else if (whole) unmatched.push(id);
    }
    disconnect(desk, unmatched, "No Slack account has their email on the roster anymore.");
  });
}

/** A link ends when its Slack account does, even if a manager made it. */
export function unlinkDeactivated(desk: Desk, slackUsers: string[]): void {
  desk.transact(() => {
    const interpreters = slackUsers.flatMap((slackUser) => interpreterOf(desk.db, slackUser) ?? []);
    disconnect(desk, interpreters, "Slack has deactivated their account.");
  });
}

/** The interpreter that a mention means, or nobody if it is the actor, as `reportTimeOff` expects. Only a manager learns who is on the roster. */
export function whoIsMentioned(desk: Desk, actor: Actor, slackUser: string): string | undefined {
  if (slackUser === actor.id) return undefined;
  if (!actor.manager) return slackUser;
  const interpreter = interpreterOf(desk.db, slackUser);
  if (interpreter) return interpreter;
  if (bookingsFilledBy(desk.db, slackUser, addDays(serviceDay(desk.settings, desk.now()), -1)).length > 0)
    return slackUser;
  throw new InputError(
    "That person is not linked to anyone on the roster. Type their name from the roster instead, or link them with /interpreters link.",
  );
}

/** Returns the interpreter's name. */
export function linkInterpreter(desk: Desk, actor: Actor, who: string, slackUser: string): string {
  requireManager(actor);
  const { id, name } = findInterpreter(activeRoster(desk.db), who);
  desk.transact(() => {
    const other = allLinks(desk.db).find(
      (link) => link.slackUser === slackUser && link.interpreter !== id && !link.byManager,
    );
    if (other && interpreterOf(desk.db, slackUser)) {
      throw new InputError(
        `That Slack user has the email of ${nameOf(desk.db, other.interpreter)}. Correct that on the roster first.`,
      );
    }
    connect(desk, actor, id, slackUser, true);
  });
  return name;
}

function connect(desk: Desk, actor: Actor, interpreter: string, slackUser: string, byManager: boolean): void {
  saveLink(desk.db, { interpreter, slackUser, byManager });

  audit(desk, actor, "link", `${interpreter} is ${slackUser}`);
  desk.changed("The roster has changed.");
}

function disconnect(desk: Desk, interpreters: string[], why: string): void {
  if (interpreters.length === 0) return;
  for (const interpreter of interpreters) {
    removeLink(desk.db, interpreter);
    audit(desk, SCHEDULE, "unlink", interpreter);
  }
  const names = listed(interpreters.map((interpreter) => nameOf(desk.db, interpreter)));
  alertManagers(
    desk,
    `I can no longer reach ${names} in Slack. ${why} If they have left, take them off the roster, or they will still be given work. If not, use /interpreters link.`,
  );
  desk.changed("The roster has changed.");
}
