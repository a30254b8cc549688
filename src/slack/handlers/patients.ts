import { rosterList } from "../../desk/records/roster.ts";
import { enterVisit, patientList, removeVisit, visitForm } from "../../desk/records/visits.ts";
import { officePlaces } from "../../desk/records/vocabulary.ts";
import { dayInHand, parseDay } from "../../domain/calendar.ts";
import type { IsoDate } from "../../domain/time.ts";
import type { Exchange } from "../exchange.ts";
import { patientsView, visitFormView } from "../views/patients.ts";
import { withAbove } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

function showList(exchange: Exchange, date: IsoDate, page = 0, news?: string): Promise<void> {
  return exchange.show(
    withAbove(patientsView(date, patientList(exchange.desk, exchange.actor, date), page), news),
  );
}

export const patientsCommand: Command = (exchange, day) => {
  const { settings, now } = exchange.desk;
  return showList(exchange, day ? parseDay(day, settings, now()) : dayInHand(settings, now()));
};

export const patientHandlers = {
  patients: (exchange, { date, page }) => showList(exchange, date, page),

  "visit-form"(exchange, { date, row }) {
    const { desk, actor } = exchange;
    const roster = rosterList(desk, actor);
    return exchange.show(
      visitFormView({
        date,
        row,
        roster,
        places: officePlaces(desk),
        values: row ? visitForm(desk, actor, row) : {},
      }),
    );
  },

  visit(exchange, { row }) {
    const { ticket, date } = enterVisit(exchange.desk, exchange.actor, exchange.answers.all(), row);
    return showList(exchange, date, 0, `${ticket} is saved.`);
  },

  "remove-visit": (exchange, { date, row }) =>
    showList(exchange, date, 0, `${removeVisit(exchange.desk, exchange.actor, row)} is removed.`),
} satisfies Partial<Handlers>;
