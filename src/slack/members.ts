import { noteAgencyMembers } from "../desk/letters/people.ts";
import { type Member, matchByEmail, rosterRevision, unlinkDeactivated } from "../desk/records/links.ts";
import { Cooldown } from "../desk/running/cooldown.ts";
import { HOUR, MINUTE } from "../domain/time.ts";
import type { Identity } from "./app.ts";
import { failureOf, isPassing } from "./failure.ts";
import type { Workspace } from "./workspace.ts";

/** A reading of the member lists. A large one meets the rate limit partway, and resumes where it stopped. */
interface Pass {
  /** The workspaces still to read. Undefined is the only one, unless the app is installed organization-wide. */
  teams: (string | undefined)[];
  cursor?: string;
  members: (Member & { name: string })[];
  deactivated: string[];
}

/** Matches interpreters to Slack users by email: when the roster changes, and hourly for those who come and go. */
export class Members {
  private revision: number | undefined;
  private readonly rest: Cooldown;
  private pass: Pass | undefined;

  constructor(private readonly workspace: Workspace) {
    this.rest = new Cooldown(workspace.desk.now);
  }

  async match(identity: Identity): Promise<void> {
    const { desk } = this.workspace;
    if (rosterRevision(desk) === this.revision && this.rest.left > 0) return;
    this.revision = rosterRevision(desk);
    this.rest.start(MINUTE);
    try {
      this.pass ??= { teams: await this.teamsOf(identity), members: [], deactivated: [] };
      while (this.pass.teams.length > 0) {
        if (desk.stopping.aborted) return;
        await this.readPage(this.pass);
      }
    } catch (error) {
      const failure = failureOf(error);
      if (failure && isPassing(failure))
        return desk.log.warn({ code: failure.code }, "the member list was only partly read");
      this.pass = undefined;
      throw error;
    }
    const { members, deactivated } = this.pass;
    this.pass = undefined;
    desk.transact(() => {
      // On Grid, someone may have left one workspace and be at work in another.
      const active = new Set(members.map(({ id }) => id));
      unlinkDeactivated(
        desk,
        deactivated.filter((id) => !active.has(id)),
      );
      // Without the scope for emails nobody has one, which is no reason to unlink everyone.
      matchByEmail(desk, members, members.length > 0);
      noteAgencyMembers(desk, members);
    });
    this.rest.start(HOUR);
  }

  private async teamsOf({ is_enterprise_install }: Identity): Promise<Pass["teams"]> {
    if (!is_enterprise_install) return [undefined];
    const { teams = [] } = await this.workspace.client.auth.teams.list({ limit: 1000 });
    return teams.map(({ id }) => id);
  }

  private async readPage(pass: Pass): Promise<void> {
    const { users } = this.workspace.client;
    const page = await users.list({ limit: 1000, cursor: pass.cursor, team_id: pass.teams[0] });
    for (const { id = "", profile, deleted, is_bot } of page.members ?? []) {
      if (deleted) pass.deactivated.push(id);
      else if (profile?.email && !is_bot)
        pass.members.push({ id, email: profile.email, name: profile.real_name ?? "" });
    }
    pass.cursor = page.response_metadata?.next_cursor || undefined;
    if (!pass.cursor) pass.teams.shift();
  }
}
