import { InputError } from "../../domain/errors.ts";
import { didYouMean } from "../../domain/suggest.ts";
import { helpView } from "../views/help.ts";
import { troubleView } from "../views/trouble.ts";
import { assignmentsCommand, bookingHandlers, bookingsCommand } from "./bookings.ts";
import { agenciesCommand, directoryHandlers, placesCommand } from "./directory.ts";
import type { Command, Handlers } from "./handler.ts";
import { invoiceHandlers, invoicesCommand } from "./invoices.ts";
import { liveHandlers, sessionsCommand, todayCommand } from "./live.ts";
import { patientHandlers, patientsCommand } from "./patients.ts";
import { planCommand, proposalHandlers } from "./proposal.ts";
import { reportCommands, reportHandlers } from "./reports.ts";
import { requestCommand, requestHandlers } from "./requests.ts";
import { linkCommand, rosterCommand, rosterHandlers } from "./roster.ts";
import { settingsCommand, settingsHandlers } from "./settings.ts";
import { offCommand, timeOffHandlers } from "./time-off.ts";
import { importCommand, uploadHandlers } from "./upload.ts";
import { whatIfCommand, whatIfHandlers } from "./whatif.ts";

const help: Command = (exchange) => exchange.show(helpView(exchange.actor.manager));

const SUBCOMMANDS = new Map<string, Command>([
  ["request", requestCommand],
  ["off", offCommand],
  ["plan", planCommand],
  ["today", todayCommand],
  ["bookings", bookingsCommand],
  ["sessions", sessionsCommand],
  ["roster", rosterCommand],
  ["agencies", agenciesCommand],
  ["places", placesCommand],
  ["patients", patientsCommand],
  ["invoices", invoicesCommand],
  ["import", importCommand],
  ["settings", settingsCommand],
  ["link", linkCommand],
  ...Object.entries(reportCommands),
  ["help", help],
]);

const interpretersCommand: Command = (exchange, text) => {
  const [word = "", ...rest] = text.split(" ");
  const subcommand =
    text === "" || rest.join(" ").toLowerCase() === "help" ? help : SUBCOMMANDS.get(word.toLowerCase());
  if (subcommand) return subcommand(exchange, rest.join(" "));
  // The word is not repeated, since someone in a hurry may have typed a patient's name.
  throw new InputError(
    `I do not know that command.${didYouMean(word, [...SUBCOMMANDS.keys()])} To ask for an interpreter, type /interpreters request. For the rest, /interpreters help.`,
  );
};

export const COMMANDS: Record<string, Command> = {
  "/interpreters": interpretersCommand,
  "/assignments": assignmentsCommand,
  "/whatif": whatIfCommand,
};

export const HANDLERS: Handlers = {
  ...proposalHandlers,
  ...bookingHandlers,
  ...requestHandlers,
  ...liveHandlers,
  ...whatIfHandlers,
  ...reportHandlers,
  ...rosterHandlers,
  ...directoryHandlers,
  ...patientHandlers,
  ...timeOffHandlers,
  ...invoiceHandlers,
  ...uploadHandlers,
  ...settingsHandlers,
  "long-text": (exchange, { text, page }) =>
    exchange.show(
      troubleView(
        text,
        exchange.workspace.kept.texts.get(text) ?? ["That list has expired. Try again to see it."],
        page,
      ),
    ),
};
