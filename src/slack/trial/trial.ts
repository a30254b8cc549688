import type { Check } from "../../desk/upkeep/check.ts";
import { Client } from "../client.ts";
import type { Environment } from "../environment.ts";
import { hearingChecks, type Patience } from "./hearing.ts";
import { sendingChecks } from "./sending.ts";

/** `doctor --live`: does once, in the real workspace, each kind of thing that the bot does. It has no desk. */
export async function liveChecks(environment: Environment, patience: Patience): Promise<Check[]> {
  const client = new Client(environment);
  return [
    ...(await sendingChecks(client, environment)),
    ...(await hearingChecks(client, environment, patience)),
  ];
}
