import type { KnownBlock } from "@slack/types";
import { dayOf } from "../desk/cover/my-day.ts";
import { overviewOf } from "../desk/overview.ts";
import { rosterIdOf } from "../desk/records/links.ts";
import { nextWorkingDay, serviceDay } from "../domain/calendar.ts";
import { unique } from "../domain/lists.ts";
import { HOUR, type Instant, MINUTE } from "../domain/time.ts";
import { failureOf } from "./failure.ts";
import { interpreterHome, managerHome, staffHome } from "./views/home.ts";
import { inWords } from "./views/screen.ts";
import { actorOf, type Workspace } from "./workspace.ts";

/** Slack does not say when someone leaves their Home, so it is kept current for this long after they open it. */
const WATCHED_FOR = HOUR;

/** Publishes each person's App Home, and keeps it current. A manager's always is. */
export class Homes {
  private readonly openedAt = new Map<string, Instant>();
  private readonly published = new Map<string, string>();
  private refreshAt: Instant = 0;

  constructor(private readonly workspace: Workspace) {
    workspace.desk.events.on("changed", () => {
      this.refreshAt = 0;
    });
  }

  async opened(user: string): Promise<void> {
    this.openedAt.set(user, this.workspace.desk.now());
    this.published.delete(user);
    await this.publish(user);
  }

  /** After each change; and each minute, for the clock and for changes made from a terminal. */
  async refresh(): Promise<void> {
    const { desk, environment } = this.workspace;
    if (desk.now() < this.refreshAt) return;
    this.refreshAt = desk.now() + MINUTE;
    for (const [user, at] of this.openedAt) {
      if (desk.now() - at < WATCHED_FOR) continue;
      this.openedAt.delete(user);
      this.published.delete(user);
    }
    for (const user of unique([...environment.managers, ...this.openedAt.keys()])) {
      // Drawing many Homes in one go would keep acknowledgements waiting.
      await new Promise(setImmediate);
      if (!desk.stopping.aborted) await this.publish(user);
    }
  }

  private async publish(user: string): Promise<void> {
    const { client, desk } = this.workspace;
    const blocks = this.draw(user);
    const drawn = JSON.stringify(blocks);
    if (this.published.get(user) === drawn) return;
    try {
      await client.views.publish({ user_id: user, view: { type: "home", blocks } });
      this.published.set(user, drawn);
    } catch (error) {
      if (!failureOf(error)) throw error;
      desk.log.warn({ user, code: failureOf(error)?.code }, "a Home could not be published");
    }
  }

  private draw(user: string): KnownBlock[] {
    const { desk } = this.workspace;
    const actor = actorOf(this.workspace, user);
    const interpreter = rosterIdOf(desk, actor);
    const dates = unique([serviceDay(desk.settings, desk.now()), nextWorkingDay(desk.settings, desk.now())]);
    if (actor.manager) return inWords(managerHome(overviewOf(desk, actor), interpreter !== undefined));
    return inWords(
      interpreter ? interpreterHome(dates.map((date) => dayOf(desk, interpreter, date))) : staffHome(),
    );
  }
}
