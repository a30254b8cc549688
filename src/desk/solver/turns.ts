import { InputError } from "../../domain/errors.ts";

const QUESTIONS_EACH = 2;
const QUESTIONS_IN_ALL = 60;

/** The solver does one run at a time, and a plan goes ahead of every waiting question. */
export class Turns {
  private readonly waiting: Record<"plan" | "question", (() => void)[]> = { plan: [], question: [] };
  private readonly askers: string[] = [];
  private busy = false;

  async take<T>(kind: "plan" | "question", work: () => Promise<T>): Promise<T> {
    if (this.busy) await new Promise<void>((resolve) => this.waiting[kind].push(resolve));
    this.busy = true;
    try {
      return await work();
    } finally {
      const next = this.waiting.plan.shift() ?? this.waiting.question.shift();
      this.busy = next !== undefined;
      next?.();
    }
  }

  /** Holds one of the asker's places while `work` takes its turns. */
  async ask<T>(asker: string, work: () => Promise<T>): Promise<T> {
    if (this.askers.filter((other) => other === asker).length >= QUESTIONS_EACH) {
      throw new InputError(
        `I am still working on ${QUESTIONS_EACH} questions of yours. Ask again once one is answered.`,
      );
    }
    if (this.askers.length >= QUESTIONS_IN_ALL) {
      throw new InputError("Many questions are waiting just now. Ask again in a few minutes.");
    }
    this.askers.push(asker);
    try {
      return await work();
    } finally {
      this.askers.splice(this.askers.indexOf(asker), 1);
    }
  }
}
