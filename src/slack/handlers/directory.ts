import { requireManager } from "../../desk/actor.ts";
import {
  agencyForm,
  agencyList,
  enterAgency,
  enterPlace,
  placeForm,
  placeList,
  removeAgency,
  removePlace,
} from "../../desk/records/directory.ts";
import { viewSettings } from "../../desk/records/settings.ts";
import { InputError } from "../../domain/errors.ts";
import type { Exchange } from "../exchange.ts";
import { warning } from "../views/blocks.ts";
import {
  agenciesView,
  agencyFormView,
  NOTIFY_PERSON,
  placeFormView,
  placesView,
} from "../views/directory.ts";
import { type Screen, withAbove } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

const agenciesOn = ({ desk, actor }: Exchange, page = 0): Screen =>
  agenciesView(agencyList(desk, actor), page);
const placesOn = ({ desk, actor }: Exchange, page = 0): Screen => placesView(placeList(desk, actor), page);

export const directoryHandlers = {
  agencies: (exchange, { page }) => exchange.show(agenciesOn(exchange, page)),

  "agency-form"(exchange, { name }) {
    const { desk, actor } = exchange;
    requireManager(actor);
    return exchange.show(agencyFormView(name === undefined ? undefined : agencyForm(desk, actor, name)));
  },

  agency(exchange, { name }) {
    const { desk, actor, answers } = exchange;
    const warnings = enterAgency(desk, actor, answers.all(), name);
    const news = `${name ?? answers.one("agency")} is saved.`;
    return exchange.show(withAbove(agenciesOn(exchange), news, ...warnings.map(warning)));
  },

  "remove-agency"(exchange, { name }) {
    removeAgency(exchange.desk, exchange.actor, name);
    return exchange.show(withAbove(agenciesOn(exchange), `The details of ${name} are cleared.`));
  },

  places: (exchange, { page }) => exchange.show(placesOn(exchange, page)),

  "place-form"(exchange, { name }) {
    const { desk, actor } = exchange;
    const sites = Object.keys(viewSettings(desk, actor).sites);
    return exchange.show(placeFormView(sites, name === undefined ? undefined : placeForm(desk, actor, name)));
  },

  place(exchange, { name }) {
    const { desk, actor, answers } = exchange;
    const { [NOTIFY_PERSON]: person, ...form } = answers.all();
    if (person && form.notify)
      throw new InputError("That cannot be saved.", [
        { column: "notify", message: "A person is chosen below. Clear one of the two." },
      ]);
    const warnings = enterPlace(desk, actor, { ...form, notify: person ?? form.notify ?? null }, name);
    const news = `${name ?? form.place} is saved.`;
    return exchange.show(withAbove(placesOn(exchange), news, ...warnings.map(warning)));
  },

  "remove-place"(exchange, { name }) {
    removePlace(exchange.desk, exchange.actor, name);
    return exchange.show(withAbove(placesOn(exchange), `${name} is removed.`));
  },
} satisfies Partial<Handlers>;

export const agenciesCommand: Command = (exchange, name) =>
  name ? directoryHandlers["agency-form"](exchange, { name }) : exchange.show(agenciesOn(exchange));

export const placesCommand: Command = (exchange, name) =>
  name ? directoryHandlers["place-form"](exchange, { name }) : exchange.show(placesOn(exchange));
