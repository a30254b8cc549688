import type { Command } from "commander";
import { CannotListen } from "../../desk/running/listen.ts";
import { createLog } from "../../desk/running/log.ts";
import { readFeedSettings } from "../../feed/settings.ts";
import type { Terminal } from "../terminal.ts";

export function addServe(program: Command, terminal: Terminal): void {
  program
    .command("serve")
    .description("run the Slack bot, its mail, its HL7 listener and its schedule")
    .action(async () => {
      // Loaded here, so that the other commands do not wait for Bolt.
      const [{ Bot }, { readEnvironment }, { Post }, { readMailSettings }, { Listener }] = await Promise.all([
        import("../../slack/bot.ts"),
        import("../../slack/environment.ts"),
        import("../../mail/post.ts"),
        import("../../mail/settings.ts"),
        import("../../feed/listener.ts"),
      ]);
      const { env, stderr } = terminal.surroundings;
      const environment = readEnvironment(env);
      const mail = readMailSettings(env);
      const feed = readFeedSettings(env);
      const log = createLog(stderr);
      const signaled = new Promise<string>((resolve) =>
        process.once("SIGTERM", resolve).once("SIGINT", resolve),
      );

      await terminal.withDesk(
        async (desk) => {
          const bot = new Bot(desk, environment, [new Post(desk, mail), new Listener(desk, feed)]);
          try {
            const signal = await Promise.race([signaled, bot.start().then(() => signaled)]);
            log.info({ signal }, "stopping");
          } catch (error) {
            if (!(error instanceof CannotListen)) throw error;
            terminal.warn(error.message);
            terminal.exitCode = 1;
          } finally {
            await bot.stop();
          }
        },
        { log },
      );
      log.info("stopped");
      // A connection whose other end has gone silent would keep the process alive.
      setTimeout(() => process.exit(), 1000).unref();
    });
}
