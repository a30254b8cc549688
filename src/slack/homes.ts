import type { KnownBlock } from "@slack/types";
import type { Actor } from "../desk/actor.ts";
import { Cooldown } from "../desk/running/cooldown.ts";
import { isInterpreter, myDay } from "../desk/timetable/my-day.ts";
import { type Overview, overviewOf } from "../desk/upkeep/overview.ts";
import { nextWorkingDay, serviceDay } from "../domain/calendar.ts";
import { unique } from "../domain/lists.ts";
import { DAY, HOUR, type Instant, MINUTE } from "../domain/time.ts";
import { failureOf } from "./failure.ts";
import { interpreterHome, managerHome, staffHome } from "./views/home.ts";
import { inWords } from "./views/screen.ts";
import { actorOf, type Workspace } from "./workspace.ts";

/** Slack does not say when someone leaves their Home. After they use it, it follows each change for this long, */
const IN_USE_FOR = HOUR;
/** and catches up each minute for this long. */
const WATCHED_FOR = 7 * DAY;

/** Publishes each person's App Home, and keeps it current. A manager's always is. */
export class Homes {
  private readonly usedAt = new Map<string, Instant>();
  private readonly published = new Map<string, string>();
  private readonly minute: Cooldown;
  private hasChanged = false;

  constructor(private readonly workspace: Workspace) {
    this.minute = new Cooldown(workspace.desk.now);
    workspace.desk.events.on("changed", () => {
      this.hasChanged = true;
    });
  }

  async opened(user: string): Promise<void> {
    this.used(user);
    this.published.delete(user);
    await this.publish(user, (actor) => overviewOf(this.workspace.desk, actor));
  }

  used(user: string): void {
    this.usedAt.set(user, this.workspace.desk.now());
    this.hasChanged = true;
  }

  /** After each change; and each minute, for the clock and for changes made from a terminal. */
  async refresh(): Promise<void> {
    const { desk, environment } = this.workspace;
    const isNewMinute = this.minute.left === 0;
    if (!isNewMinute && !this.hasChanged) return;
    if (isNewMinute) this.minute.start(MINUTE);
    this.hasChanged = false;
    const since = desk.now() - (isNewMinute ? WATCHED_FOR : IN_USE_FOR);
    const watched = [...this.usedAt].flatMap(([user, at]) => (at > since ? user : []));
    // Every manager sees the same office, and a change meanwhile brings another round.
    let overview: Overview | undefined;
    const shared = (actor: Actor): Overview => (overview ??= overviewOf(desk, actor));
    for (const user of unique([...environment.managers, ...watched])) {
      // Drawing many Homes in one go would keep acknowledgements waiting.
      await new Promise(setImmediate);
      if (!desk.stopping.aborted) await this.publish(user, shared);
    }
  }

  private async publish(user: string, overviewFor: (actor: Actor) => Overview): Promise<void> {
    const { client, desk } = this.workspace;
    const blocks = this.draw(user, overviewFor);
    const drawn = JSON.stringify(blocks);
    if (this.published.get(user) === drawn) return;
    try {
      await client.views.publish({ user_id: user, view: { type: "home", blocks } });
      this.published.set(user, drawn);
    } catch (error) {
      const failure = failureOf(error);
      if (!failure) throw error;
      if (!failure.pause) desk.log.warn({ user, code: failure.code }, "a Home could not be published");
    }
  }

  private draw(user: string, overviewFor: (actor: Actor) => Overview): KnownBlock[] {
    const { desk } = this.workspace;
    const actor = actorOf(this.workspace, user);
    const interprets = isInterpreter(desk, actor);
    const dates = unique([serviceDay(desk.settings, desk.now()), nextWorkingDay(desk.settings, desk.now())]);
    if (actor.manager) return inWords(managerHome(overviewFor(actor), interprets));
    return inWords(interprets ? interpreterHome(dates.map((date) => myDay(desk, actor, date))) : staffHome());
  }
}
