/** What a file named `*.bench.ts` in this folder gets. It exports `measure(bench)`. */
export interface Bench {
  /** B, in seconds: the paper's own formulation on five scenarios. Measured on first use. */
  baseline(): Promise<number>;
  /** Prints one line of the report. With no `met`, the line is a figure that has no target. */
  record(line: { work: string; measured: string; target?: string; met?: boolean }): void;
}

export async function timed<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; seconds: number }> {
  const started = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - started) / 1000 };
}

/** The median of three runs, after one that starts the threads and warms the compiler. */
export async function typical<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; seconds: number }> {
  await work();
  const runs = [await timed(work), await timed(work), await timed(work)];
  return runs.sort((a, b) => a.seconds - b.seconds)[1]!;
}

/** Records a time against B divided by `divisor`. A wrong answer misses the target however quick it was. */
export async function recordSpeed(
  bench: Bench,
  work: string,
  seconds: number,
  divisor: number,
  right = true,
) {
  const ratio = (await bench.baseline()) / seconds;
  bench.record({
    work,
    measured: `${seconds.toFixed(3)} s = B / ${ratio.toFixed(0)}${right ? "" : ", but not the right answer"}`,
    target: `B / ${divisor}`,
    met: right && ratio >= divisor,
  });
}
