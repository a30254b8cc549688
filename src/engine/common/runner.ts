import type { TimeLeft } from "./effort.ts";
export interface Progress {
  /** In words that a manager understands. */
  stage: string;
  done: number;
  total: number;
}

/** A piece of work that can go to another thread. It goes by its name, under which `TASKS` must list it. */
export type Task<Input, Output> = (input: Input, runner: Runner) => Output | Promise<Output>;

export interface TaskReply {
  output: unknown;
  ranOutOfTime: boolean;
}

/** What the engine needs from the program that runs it. */
export interface Host {
  /** How many tasks can run at once. */
  threads: number;
  /** Seconds since the run began. */
  elapsed(): number;
  /** Runs a task somewhere, until `elapsed` reaches the deadline. */
  send(name: string, input: unknown, deadline: number): Promise<TaskReply>;
  report(progress: Progress): void;
}

/** Hands out tasks. A task's answer depends on its input alone, so the number of threads changes no result. */
export class Runner {
  constructor(
    private readonly host: Host,
    private readonly deadline: number,
    /** Shared with every runner that is derived from this one. */
    private readonly record = { ranOutOfTime: false },
  ) {}

  get threads(): number {
    return this.host.threads;
  }

  /** Whether any part of the run has met its time limit. If none has, the seed replays the run. */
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

  async run<Input, Output>(task: Task<Input, Output>, input: NoInfer<Input>): Promise<Output> {
    const { output, ranOutOfTime } = await this.host.send(task.name, input, this.deadline);
    this.record.ranOutOfTime ||= ranOutOfTime;
    return output as Output;
  }

  /** The same runner, allowed only a share of the time that is left. */
  limitedTo(share: number): Runner {
    const now = this.host.elapsed();
    return new Runner(this.host, now + share * (this.deadline - now), this.record);
  }

  /** The same runner, for work that is one step of a larger stage. */
  silent(): Runner {
    return new Runner({ ...this.host, report: () => {} }, this.deadline, this.record);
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
