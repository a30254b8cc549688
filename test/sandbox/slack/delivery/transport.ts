export const ACK_MS = 3000;

/** How long to wait for a bot that is starting, or busy solving on a slow machine. */
export const PATIENCE_MS = 90_000;

export type Delivery = {
  type: "slash_commands" | "interactive" | "events_api";
  payload: any;
  /** 0 the first time. */
  attempt: number;
  /** Over HTTP, sign with the wrong secret. */
  signature?: "wrong";
  /** Over HTTP, sign as if this long ago. */
  ageSeconds?: number;
};

/** One of the two ways in which Slack reaches an app. */
export type Transport = {
  env: Record<string, string>;
  connected(bots?: number): Promise<void>;
  /** Resolves at the acknowledgment, and rejects if none comes in time. */
  deliver(delivery: Delivery): Promise<{ status: number; ack: any }>;
  /** Ends every connection at once. */
  drop(reason?: "link_disabled"): void;
  /**
   * As every few hours: says that the open connections will end, and goes on using them for ten seconds.
   * Returns a function that ends them sooner.
   */
  refresh?(reason: "warning" | "refresh_requested"): () => void;
};

export const noAck = () => new Error("The bot did not acknowledge within 3 seconds.");
