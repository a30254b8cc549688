import { InputError, type Problem } from "../../domain/errors.ts";

/** Reads the environment, and gathers all that is wrong with it. No value is ever repeated, since it may be a secret. */
export class Variables {
  private readonly problems: Problem[] = [];

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  text(name: string): string | undefined {
    return this.env[name]?.trim() || undefined;
  }

  optional(name: string, isRight: (value: string) => boolean, fix: string): string | undefined {
    const value = this.text(name);
    if (value !== undefined && !isRight(value)) this.refuse(`${name} is not valid. ${fix}`);
    return value;
  }

  required(name: string, isRight: (value: string) => boolean, fix: string): string {
    const value = this.optional(name, isRight, fix);
    if (value === undefined) this.refuse(`${name} is not set. ${fix}`);
    return value ?? "";
  }

  refuse(message: string): void {
    this.problems.push({ message });
  }

  /** Throws if anything was wrong. */
  finish(heading: string): void {
    if (this.problems.length > 0) throw new InputError(heading, this.problems);
  }
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\//.test(text) && URL.canParse(text);
}
