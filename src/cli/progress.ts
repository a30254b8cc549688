import type { Progress } from "../desk/solver/solver.ts";

const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[2K";

export type Stream = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

/** One line on standard error that redraws itself. It writes nothing into a pipe or a log. */
export function terminalProgress(stream: Stream): {
  update(progress: Progress): void;
  done(): void;
} {
  let shown = false;
  return {
    update({ stage, done, total }) {
      if (!stream.isTTY) return;
      const filled = Math.round((BAR_WIDTH * Math.min(done, total)) / Math.max(1, total));
      const line = `${"█".repeat(filled).padEnd(BAR_WIDTH, "░")} ${stage} (${done} of ${total})`;
      // A line that wrapped could not be cleared.
      stream.write(CLEAR_LINE + line.slice(0, (stream.columns || 80) - 1));
      shown = true;
    },
    done() {
      if (shown) stream.write(CLEAR_LINE);
      shown = false;
    },
  };
}
