import type { TimeLeft } from "./effort.ts";
import type { TASKS } from "./tasks.ts";

export interface Progress {
  /** In words that a manager understands. */
  stage: string;
  done: number;
  total: number;
}

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** What the engine needs from the program that runs it. */
export interface Host {
  /** How many tasks can run at once. */
  threads: number;
  timeLeft: TimeLeft;
  /** Runs a task somewhere, with a time limit that falls `spare` seconds before the job's. */
  send(name: TaskName, input: unknown, spare: number): Promise<unknown>;
  report(progress: Progress): void;
}

/** Hands out tasks. A task's answer depends on its input alone, so the number of threads changes no result. */
export class Crew {
  constructor(
    private readonly host: Host,
    private readonly spare = 0,
  ) {}

  get threads(): number {
    return this.host.threads;
  }

  readonly timeLeft: TimeLeft = () => this.host.timeLeft() - this.spare;

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return this.host.send(name, input, this.spare) as Promise<TaskOutput<Name>>;
  }

  /** The same crew, allowed only a share of the time that is left. */
  limitedTo(share: number): Crew {
    const left = this.timeLeft();
    return Number.isFinite(left) ? new Crew(this.host, this.spare + Math.max(0, left) * (1 - share)) : this;
  }

  /** The same crew, for work that is one step of a larger stage. */
  silent(): Crew {
    return new Crew({ ...this.host, report: () => {} }, this.spare);
  }

  report(progress: Progress): void {
    this.host.report(progress);
  }

  /** Waits for all the parts of a stage, and reports each as it ends. */
  stage<Result>(stage: string, parts: Promise<Result>[]): Promise<Result[]> {
    let done = 0;
    const report = (): void => this.report({ stage, done: done++, total: parts.length });
    report();
    return Promise.all(parts.map((part) => part.finally(report)));
  }
}
