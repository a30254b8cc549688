/** Slack's "no": its error code, and the reasons that a developer needs to fix the call. */
export class Refusal extends Error {
  readonly code: string;
  readonly reasons: string[];

  constructor(code: string, ...reasons: string[]) {
    super([code, ...reasons].join(": "));
    this.code = code;
    this.reasons = reasons;
  }
}

/** A "no" that is no mistake of the bot's, such as one that the test asked for. It is not held against it. */
export class BlamelessRefusal extends Refusal {}
