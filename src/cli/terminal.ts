import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { resolve } from "node:path";
import type { Actor } from "../desk/actor.ts";
import type { Desk, DeskOptions } from "../desk/desk.ts";
import { openDesk } from "../desk/open.ts";
import type { RunOptions } from "../desk/solver/solve.ts";
import { InputError } from "../domain/errors.ts";
import type { Clock } from "../domain/time.ts";
import { type Stream, terminalProgress } from "./progress.ts";

/** For any other command, a missing database is a wrong folder or a mistyped name. */
const MAKES_DATABASE = ["import", "serve"];

export interface Surroundings {
  env: NodeJS.ProcessEnv;
  stdout: Stream;
  stderr: Stream;
  now: Clock;
}

/** What every command works with: the database that was named, and the two streams. */
export class Terminal {
  /** Whoever can open the database can do anything to it, so the terminal is a manager. */
  readonly actor: Actor = { id: `terminal:${userName()}`, manager: true };
  exitCode: number | undefined;
  /** The command that is running, followed by its arguments. */
  words: string[] = [];

  constructor(
    readonly surroundings: Surroundings,
    private readonly flags: () => { db?: string; json?: boolean },
  ) {}

  get database(): string {
    return this.flags().db || this.surroundings.env.DESK_DB || "desk.db";
  }

  get wantsJson(): boolean {
    return this.flags().json === true;
  }

  async withDesk<T>(work: (desk: Desk) => T | Promise<T>, options: Partial<DeskOptions> = {}): Promise<T> {
    const desk = openDesk({
      database: options.database ?? this.databaseToOpen(),
      now: this.surroundings.now,
      ...options,
    });
    try {
      return await work(desk);
    } finally {
      await desk.close();
    }
  }

  /** What to say if the database is not there, or else null. */
  get missingDatabase(): string | null {
    return this.database === ":memory:" || existsSync(this.database)
      ? null
      : `There is no database at ${resolve(this.database)}. Run this in the bot's folder, or name its database with --db or DESK_DB. For a new office, first import its settings and its roster.`;
  }

  private databaseToOpen(): string {
    const [command = "", kind] = this.words;
    const missing = this.missingDatabase;
    if (!missing || MAKES_DATABASE.includes(command)) return this.database;
    if (command !== "export" || kind !== "settings") throw new InputError(missing);
    this.warn(`There is no database at ${resolve(this.database)}, so these are the defaults.`);
    return ":memory:";
  }

  withProgress<T>(work: (onProgress: RunOptions["onProgress"]) => Promise<T>): Promise<T> {
    const progress = terminalProgress(this.surroundings.stderr);
    return work(progress.update).finally(progress.done);
  }

  /** The result: as one JSON value, or as lines for a person. */
  print(json: unknown, lines: string[]): void {
    this.surroundings.stdout.write(`${this.wantsJson ? JSON.stringify(json) : lines.join("\n")}\n`);
  }

  warn(...lines: string[]): void {
    for (const line of lines) this.surroundings.stderr.write(`${line}\n`);
  }
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have a number and no name.
    return String(process.getuid?.());
  }
}
