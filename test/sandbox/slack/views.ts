import { controlsOf } from "./block-kit/parts.ts";
import { APP, newId, TEAM } from "./identity.ts";
import { Refusal } from "./refusal.ts";

export type View = {
  id: string;
  type: "modal" | "home";
  hash: string;
  blocks: any[];
  callback_id: string;
  private_metadata: string;
  /** What the person has entered so far, by block and action. */
  state: { values: Record<string, Record<string, any>> };
  /** The bot's objections to the last submission, by block. */
  errors?: Record<string, string>;
  [field: string]: any;
};

const STACK_DEPTH = 3;

/** Each person's Home and stack of modals. A change makes a new object, so a kept copy goes stale. */
export class Views {
  #shown: { owner: string; view: View }[] = [];

  home(userId: string): View | undefined {
    return this.#of(userId, "home")[0];
  }

  modal(userId: string): View | undefined {
    return this.stack(userId).at(-1);
  }

  stack(userId: string) {
    return this.#of(userId, "modal");
  }

  find(matches: (view: View) => boolean) {
    return this.#shown.find(({ view }) => matches(view))?.view;
  }

  publish(userId: string, content, hash?: string) {
    const home = this.home(userId);
    return home ? this.update(home.id, content, hash) : this.#add(userId, content);
  }

  open(userId: string, content) {
    this.clear(userId);
    return this.#add(userId, content);
  }

  push(userId: string, content) {
    const stack = this.stack(userId);
    if (stack.length === 0) throw new Refusal("not_found", "there is no open modal to push onto");
    if (stack.length === STACK_DEPTH)
      throw new Refusal("push_limit_reached", `${STACK_DEPTH} modals are open`);
    return this.#add(userId, { ...content, root_view_id: stack[0].id, previous_view_id: stack.at(-1)!.id });
  }

  /** As in Slack, what was entered survives in the controls that keep their ids. */
  update(id: string, content, hash?: string) {
    const entry = this.#shown.find(({ view }) => view.id === id);
    if (!entry) throw new Refusal("not_found", `view ${id} is not open`);
    const { view } = entry;
    if (hash && hash !== view.hash)
      throw new Refusal("hash_conflict", `view ${id} has changed since ${hash}`);
    const kept = content.blocks.filter((block) =>
      controlsOf(block).some(
        ({ action_id, type }) => view.state.values[block.block_id]?.[action_id]?.type === type,
      ),
    );
    const values = Object.fromEntries(kept.map(({ block_id }) => [block_id, view.state.values[block_id]]));
    const { root_view_id, previous_view_id } = view;
    entry.view = stamped({ ...content, id, root_view_id, previous_view_id, state: { values } });
    return entry.view;
  }

  /** A change on the person's side, which leaves the hash alone. */
  amend(id: string, change: Pick<Partial<View>, "state" | "errors">) {
    const entry = this.#shown.find(({ view }) => view.id === id);
    if (entry) entry.view = { ...entry.view, ...change };
  }

  close(id: string) {
    this.#shown = this.#shown.filter(({ view }) => view.id !== id);
  }

  clear(userId: string) {
    for (const view of this.stack(userId)) this.close(view.id);
  }

  #of(userId: string, type: View["type"]) {
    return this.#shown
      .filter(({ owner, view }) => owner === userId && view.type === type)
      .map(({ view }) => view);
  }

  #add(owner: string, content) {
    const id = newId("V");
    const view = stamped({ root_view_id: id, previous_view_id: null, ...content, id, state: { values: {} } });
    this.#shown.push({ owner, view });
    return view;
  }
}

const stamped = (view): View => ({
  ...view,
  hash: newId("h"),
  team_id: TEAM.id,
  app_id: APP.id,
  bot_id: APP.botId,
});
