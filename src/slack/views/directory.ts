import type { ListedAgency } from "../../desk/records/directory.ts";
import type { Form } from "../../desk/records/form.ts";
import { formatDailyHours } from "../../domain/parse/daily-hours.ts";
import type { Place } from "../../domain/place.ts";
import { count, minutes } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { button, buttons, lines, row } from "./blocks.ts";
import { type Field, menu, textInput, userInput } from "./inputs.ts";
import { channelLink, joined, md, mention, type Text } from "./markup.ts";
import { pageOf } from "./paging.ts";
import { form, type Screen, screen } from "./screen.ts";

const PER_PAGE = 20;

function describeAgency(agency: ListedAgency): Text {
  const { name, orderEmail, answersFrom, phone, hours, answerMinutes, rank, fillPercent, account } = agency;
  const details = [
    orderEmail ? `orders go to ${orderEmail}` : "no order email, so you paste its orders",
    answersFrom.length > 0 && `may answer from ${answersFrom.join(", ")}`,
    phone,
    hours && formatDailyHours(hours),
    answerMinutes !== null && `${minutes(answerMinutes)} to answer`,
    fillPercent !== null && `said to fill ${fillPercent}%`,
    account && `account ${account}`,
    !agency.isInUse && md`_has no rates yet_`,
  ];
  return md`*${name}*${rank === null ? "" : `, rank ${rank}`}\n${joined(details, " · ")}`;
}

export function agenciesView(agencies: ListedAgency[], at: number): Screen {
  const summary = `The office has ${agencies.length > 0 ? count(agencies.length, "agency", "agencies") : "no agencies yet"}.`;
  const { items, turner } = pageOf(agencies, {
    page: at,
    turn: (page) => action("agencies", { page }),
    most: PER_PAGE,
    textOf: describeAgency,
  });
  return screen(
    "Agencies",
    summary,
    lines(md`*${summary}*`),
    buttons(
      button("Add an agency", action("agency-form", {})),
      button("Import agencies", action("import-form", { kind: "agencies" })),
      button("Import rates", action("import-form", { kind: "rates" })),
    ),
    items.flatMap((agency) =>
      row(describeAgency(agency), button("Change", action("agency-form", { name: agency.name }))),
    ),
    turner,
  );
}

/** Here and for a place, each id is the file's column. */
const AGENCY_FIELDS: Field[] = [
  { id: "order email", label: "Order email", hint: "Where I send its orders. Without one, you paste them." },
  {
    id: "answers from",
    label: "Also answers from",
    hint: "More addresses, or its own domain, such as ana@example.org; example.org",
  },
  { id: "phone", label: "Phone" },
  {
    id: "hours",
    label: "When its office answers",
    hint: "Such as Mon-Fri 08:00-17:00, or 24/7. Empty is whenever the desk is open.",
  },
  {
    id: "answer minutes",
    label: "Minutes to answer",
    hint: "Such as 45, or 4 hours. Empty is the time in the settings.",
  },
  { id: "rank", label: "Rank", hint: "1 is asked first." },
  {
    id: "fill percent",
    label: "Percent of orders that it fills",
    hint: "Your best guess, such as 90. Its own record takes over in time.",
  },
  { id: "account", label: "Our account number" },
];

const optionalInputs = (fields: Field[], values: Form): ReturnType<typeof textInput>[] =>
  fields.map((field) => textInput({ ...field, optional: true }, values[field.id]));

export function agencyFormView(values: Form = {}): Screen {
  const name = values.agency ?? undefined;
  return form(
    name ? "Change an agency" : "Add an agency",
    "Save",
    action("agency", { name }),
    name ? lines(md`*${name}*`) : textInput({ id: "agency", label: "Name", hint: "As its rates spell it." }),
    optionalInputs(AGENCY_FIELDS, values),
    buttons(
      name &&
        button("Clear its details", action("remove-agency", { name }), {
          style: "danger",
          confirm: "I will no longer mail its orders or read its answers. Its rates and bookings are kept.",
        }),
    ),
  );
}

const isUser = (recipient: string): boolean => /^[UW][A-Z0-9]+$/.test(recipient);

function recipientName(recipient: string): Text {
  if (recipient.startsWith("mailto:")) return recipient.replace("mailto:", "");
  return isUser(recipient) ? mention(recipient) : channelLink(recipient);
}

function describePlace({ place, site, address, contact, notify, costCenter }: Place): Text {
  const details = [
    address,
    contact && `ask for ${contact}`,
    notify ? md`notices go to ${recipientName(notify)}` : "gets no notices",
    costCenter && `cost center ${costCenter}`,
  ];
  return md`*${place}*${site ? ` at ${site}` : ""}\n${joined(details, " · ")}`;
}

export function placesView(places: Place[], at: number): Screen {
  const summary = `The office lists ${places.length > 0 ? count(places.length, "place") : "no places yet"}.`;
  const { items, turner } = pageOf(places, {
    page: at,
    turn: (page) => action("places", { page }),
    most: PER_PAGE,
    textOf: describePlace,
  });
  return screen(
    "Places",
    summary,
    lines(
      md`*${summary}*${turner.length > 0 ? md` To go straight to one, type \`/interpreters places NAME\`.` : ""}`,
    ),
    buttons(
      button("Add a place", action("place-form", {})),
      button("Import places", action("import-form", { kind: "places" })),
    ),
    items.flatMap((place) =>
      row(describePlace(place), button("Change", action("place-form", { name: place.place }))),
    ),
    turner,
  );
}

const PLACE_FIELDS: Field[] = [
  { id: "address", label: "Address", hint: "It goes on the agency's order." },
  { id: "contact", label: "Contact", hint: "Whom an interpreter asks for, with a phone number." },
  { id: "cost center", label: "Cost center" },
  {
    id: "notify",
    label: "Send its notices to",
    hint: "An email address, or the link to a Slack channel that I have been invited to.",
  },
];
export const NOTIFY_PERSON = "notify person";

export function placeFormView(sites: string[], values: Form = {}): Screen {
  const name = values.place ?? undefined;
  const person = values.notify && isUser(values.notify) ? values.notify : null;
  return form(
    name ? "Change a place" : "Add a place",
    "Save",
    action("place", { name }),
    name
      ? lines(md`*${name}*`)
      : textInput({ id: "place", label: "Name", hint: "As the patient list spells it." }),
    menu(
      { id: "site", label: "Site" },
      sites.map((site) => [site, site]),
      values.site ?? sites[0],
    ),
    optionalInputs(PLACE_FIELDS, person ? { ...values, notify: null } : values),
    userInput({ id: NOTIFY_PERSON, label: "Or to one person in Slack", optional: true }, person),
    buttons(
      name &&
        button("Remove this place", action("remove-place", { name }), {
          style: "danger",
          confirm: "It will get no more notices, and any visit there will count as at the first site.",
        }),
    ),
  );
}
