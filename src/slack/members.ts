import { type Member, matchByEmail, rosterRevision } from "../desk/records/links.ts";
import { HOUR, type Instant, MINUTE } from "../domain/time.ts";
import { failureOf } from "./failure.ts";
import type { Workspace } from "./workspace.ts";

/** Matches interpreters to Slack users by email: when the roster changes, and hourly for those who have joined. */
export class Members {
  private revision: number | undefined;
  private dueAt: Instant = 0;
  /** A large workspace meets the rate limit part-way, so a pass resumes where it stopped. */
  private pass: { members: Member[]; cursor?: string } = { members: [] };

  constructor(private readonly workspace: Workspace) {}

  async match(): Promise<void> {
    const { desk, client } = this.workspace;
    if (rosterRevision(desk) === this.revision && desk.now() < this.dueAt) return;
    this.revision = rosterRevision(desk);
    this.dueAt = desk.now() + MINUTE;
    const { members } = this.pass;
    try {
      do {
        const page = await client.users.list({ limit: 1000, cursor: this.pass.cursor });
        for (const { id, profile, deleted, is_bot } of page.members ?? []) {
          if (id && profile?.email && !deleted && !is_bot) members.push({ id, email: profile.email });
        }
        this.pass.cursor = page.response_metadata?.next_cursor || undefined;
      } while (this.pass.cursor && !desk.stopping.aborted);
    } catch (error) {
      if (failureOf(error)?.kind === "refused") this.pass = { members: [] };
      throw error;
    }
    if (this.pass.cursor) return;
    this.pass = { members: [] };
    // Without the scope for emails nobody has one, which is no reason to unlink everyone.
    matchByEmail(desk, members, members.length > 0);
    this.dueAt = desk.now() + HOUR;
  }
}
