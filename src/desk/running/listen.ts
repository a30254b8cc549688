import { once } from "node:events";
import type { Server } from "node:net";

/** Unlike a mistake in the setup, this may clear up: the last bot may still be stopping, or the network starting. */
export class CannotListen extends Error {}

/** `variable` is the one that names the port. */
export async function listenOn(
  server: Server,
  { port, host }: { port: number; host?: string },
  variable: string,
): Promise<void> {
  await once(server.listen(port, host), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new CannotListen(
      `Cannot listen on port ${port} (${code}). Stop whatever is using it, or set another ${variable}.`,
    );
  });
}
