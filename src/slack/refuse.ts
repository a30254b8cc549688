import { randomUUID } from "node:crypto";
import { storageTrouble } from "../desk/desk.ts";
import { describeProblem, InputError } from "../domain/errors.ts";
import type { Exchange } from "./exchange.ts";
import { clip } from "./views/markup.ts";
import { troubleView } from "./views/trouble.ts";

const UNEXPECTED =
  "Something went wrong on my side. Please try again, and if it keeps happening, tell whoever runs the desk's server.";

/** The one place where a handler's failure is put into words for the person who asked. */
export async function refuse(exchange: Exchange, error: unknown): Promise<void> {
  const { desk, workspace, answers } = exchange;
  if (!(error instanceof InputError) && !desk.stopping.aborted)
    desk.log.error({ err: error }, "a handler failed");
  const { message, problems } =
    error instanceof InputError
      ? error
      : new InputError(
          desk.stopping.aborted
            ? "The desk is restarting. Try again in a minute."
            : (storageTrouble(error) ?? UNEXPECTED),
        );

  const [firstField] = answers.ids;
  if (exchange.isFormOpen && firstField !== undefined) {
    // Beside its field, so that nothing that was typed is lost.
    const errors: Record<string, string> = problems.length === 0 ? { [firstField]: message } : {};
    for (const { column, setting = "", message: problem } of problems) {
      // A problem may be about one item of a list, or about both fields of a pair.
      const field =
        answers.ids.find(
          (id) => id === column || `${setting}.`.startsWith(`${id}.`) || id.startsWith(`${setting}.`),
        ) ?? firstField;
      errors[field] = clip(errors[field] ? `${errors[field]} ${problem}` : problem, 1000);
    }
    return exchange.acknowledge({ response_action: "errors", errors });
  }
  const text = randomUUID();
  const lines = [message, ...problems.map(describeProblem)];
  workspace.kept.texts.set(text, lines);
  await exchange.say(troubleView(text, lines, 0));
}
