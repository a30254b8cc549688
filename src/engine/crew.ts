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

export interface TaskReply {
  output: unknown;
  ranOutOfTime: boolean;
}

/** What the engine needs from the program that runs it. */
export interface Host {
  /** How many tasks can run at once. */
  threads: number;
  /** Seconds since the job began. */
  elapsed(): number;
  /** Runs a task somewhere, until `elapsed` reaches the deadline. */
  send(name: TaskName, input: unknown, deadline: number): Promise<TaskReply>;
  report(progress: Progress): void;
}

/** Hands out tasks. A task's answer depends on its input alone, so the number of threads changes no result. */
export class Crew {
  constructor(
    private readonly host: Host,
    private readonly deadline: number,
    /** Shared with every crew that is derived from this one. */
    private readonly record = { ranOutOfTime: false },
  ) {}

  get threads(): number {
    return this.host.threads;
  }

  /** Whether any part of the job has met its time limit. If none has, the seed replays the job. */
  get ranOutOfTime(): boolean {
    return this.record.ranOutOfTime;
  }

  elapsed(): number {
    return this.host.elapsed();
  }

  readonly timeLeft: TimeLeft = () => {
    const left = this.deadline === Infinity ? Infinity : this.deadline - this.host.elapsed();
    this.record.ranOutOfTime ||= left <= 0;
    return left;
  };

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    const { output, ranOutOfTime } = await this.host.send(name, input, this.deadline);
    this.record.ranOutOfTime ||= ranOutOfTime;
    return output as TaskOutput<Name>;
  }

  /** The same crew, allowed only a share of the time that is left. */
  limitedTo(share: number): Crew {
    const now = this.host.elapsed();
    return new Crew(this.host, now + share * (this.deadline - now), this.record);
  }

  /** The same crew, for work that is one step of a larger stage. */
  silent(): Crew {
    return new Crew({ ...this.host, report: () => {} }, this.deadline, this.record);
  }

  report(progress: Progress): void {
    this.host.report(progress);
  }

  /** Waits for all the parts of a stage, and reports each as it ends. */
  stage<Result>(stage: string, parts: Promise<Result>[]): Promise<Result[]> {
    let done = 0;
    const report = (): void => this.report({ stage, done: done++, total: parts.length });
    if (parts.length > 0) report();
    return Promise.all(parts.map((part) => part.finally(report)));
  }
}
