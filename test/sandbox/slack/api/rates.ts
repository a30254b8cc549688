import type { Call } from "../journal.ts";

const MINUTE = 60_000;

/** The least that Slack's docs promise for each method, in calls a minute. */
const PER_MINUTE = {
  "users.list": 20,
  "apps.connections.open": 50,
  "chat.update": 50,
  "chat.delete": 50,
  "conversations.open": 50,
  "conversations.history": 50,
  "users.lookupByEmail": 50,
  "users.info": 100,
  "views.open": 100,
  "views.push": 100,
  "views.update": 100,
  "views.publish": 100,
  "chat.postEphemeral": 100,
  "files.getUploadURLExternal": 100,
  "files.completeUploadExternal": 100,
  // The docs say "several hundred" for a workspace, beside one a second for each channel.
  "chat.postMessage": 300,
};

/** Slack's rate tiers, on the test's clock and with no allowance for bursts. They are off until asked for. */
export class Rates {
  enabled = false;
  #now: () => number;
  #taken = new Map<string, number[]>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /** The 429 that this call has earned, if any. */
  take({ method, args }: Call) {
    if (!this.enabled || !(method in PER_MINUTE)) return undefined;
    const now = this.#now();
    const limits = [{ key: method, most: PER_MINUTE[method], window: MINUTE }];
    if (method === "chat.postMessage") limits.push({ key: args.channel.slice(1), most: 1, window: 1000 });
    const recent = limits.map(({ key, window }) =>
      (this.#taken.get(key) ?? []).filter((at) => at > now - window),
    );
    const waits = limits.map(({ most, window }, index) =>
      recent[index].length < most ? 0 : recent[index][0] + window - now,
    );
    if (waits.some(Boolean)) return { status: 429, retryAfter: Math.ceil(Math.max(...waits) / 1000) };
    for (const [index, { key }] of limits.entries()) this.#taken.set(key, [...recent[index], now]);
    return undefined;
  }
}
