import { newId } from "./identity.ts";
import { BlamelessRefusal, Refusal } from "./refusal.ts";

const TRIGGER_MS = 3000;
const RESPONSE_URL_MS = 30 * 60_000;
const RESPONSE_URL_USES = 5;

/** Where a reply goes: to whom, in which channel, and in answer to which message. */
export type ReplyAddress = { userId: string; channel: string; ts?: string };

/** The short-lived rights that come with an interaction. They run on real time, whatever the test's clock says. */
export class Grants {
  #triggers = new Map<string, { userId: string; issued: number; stale: boolean; used: boolean }>();
  #responses = new Map<string, { address: ReplyAddress; issued: number; uses: number }>();

  trigger(userId: string, stale = false) {
    const id = newId("trigger.");
    this.#triggers.set(id, { userId, issued: Date.now(), stale, used: false });
    return id;
  }

  /** Returns the user whose trigger it was. */
  spendTrigger(id: string) {
    const trigger = this.#triggers.get(id);
    if (!trigger) throw new Refusal("invalid_trigger_id", `there is no trigger ${id}`);
    if (trigger.stale) throw new BlamelessRefusal("expired_trigger_id");
    if (trigger.used) throw new Refusal("exchanged_trigger_id", "a trigger opens one view");
    if (Date.now() - trigger.issued > TRIGGER_MS)
      throw new Refusal("expired_trigger_id", "a trigger lasts 3 s");
    trigger.used = true;
    return trigger.userId;
  }

  response(address: ReplyAddress) {
    const id = newId("R");
    this.#responses.set(id, { address, issued: Date.now(), uses: 0 });
    return id;
  }

  spendResponse(id: string): ReplyAddress {
    const response = this.#responses.get(id);
    if (!response) throw new Refusal("invalid_url", `there is no response_url ${id}`);
    if (Date.now() - response.issued > RESPONSE_URL_MS)
      throw new Refusal("expired_url", "it lasts 30 minutes");
    if (++response.uses > RESPONSE_URL_USES)
      throw new Refusal("used_url", `it takes ${RESPONSE_URL_USES} posts`);
    return response.address;
  }
}
