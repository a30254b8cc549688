import type { Command } from "commander";
import { createLog } from "../../desk/log.ts";
import type { Terminal } from "../terminal.ts";

export function addServe(program: Command, terminal: Terminal): void {
  program
    .command("serve")
    .description("run the Slack bot and its schedule")
    .action(async () => {
      // Loaded here, so that the other commands do not wait for Bolt.
      const [{ Bot }, { readEnvironment }] = await Promise.all([
        import("../../slack/bot.ts"),
        import("../../slack/environment.ts"),
      ]);
      const { env, stderr } = terminal.surroundings;
      const environment = readEnvironment(env);
      const log = createLog(stderr);
      const signalled = new Promise<string>((resolve) =>
        process.once("SIGTERM", resolve).once("SIGINT", resolve),
      );

      await terminal.withDesk(
        async (desk) => {
          const bot = new Bot(desk, environment);
          try {
            const signal = await Promise.race([signalled, bot.start().then(() => signalled)]);
            log.info({ signal }, "stopping");
          } finally {
            await bot.stop();
          }
        },
        { log },
      );
      log.info("stopped");
      // Slack's socket library may be in the middle of its own retries, which it offers no way to end.
      setTimeout(() => process.exit(), 1000).unref();
    });
}
