import { InputError } from "../../domain/errors.ts";
import type { Desk } from "../desk.ts";

/** Ends someone's long question once the desk is closing, since its store and its solver are about to go. */
export function requireRunning({ stopping }: Desk): void {
  if (stopping.aborted) throw new InputError("The desk is restarting. Ask again in a minute.");
}
