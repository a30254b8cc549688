import { type Command, InvalidArgumentError } from "commander";

/** What every command on a case file takes. */
export interface SharedFlags {
  seed: number;
  threads?: number;
  timeLimit: number;
}

const MOST_THREADS = 64;

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    const limits = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${limits}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0) return value;
  throw new InvalidArgumentError("Give a number above 0.");
}

export function commaList(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");
}

export function sampleSizes(text: string): number[] {
  return text.split(",").map(wholeNumber(1));
}

export function withSharedOptions(command: Command, timeLimit: number): Command {
  return command
    .option("--seed <number>", "the same seed gives the same answer", wholeNumber(0), 1)
    .option("--time-limit <seconds>", "then give the best answer so far", positiveNumber, timeLimit)
    .option(
      "--threads <number>",
      "threads to use (default: one for each core)",
      wholeNumber(1, MOST_THREADS),
    );
}
