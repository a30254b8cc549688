import { oneLine, Unreadable } from "../../domain/parse/text.ts";
import { LONGEST_PLACE } from "../../domain/settings/kinds.ts";
import { asRecipient } from "../addresses.ts";
import { asId, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";
import { nameReader } from "./directory.ts";
import type { Layout } from "./layout.ts";

const HEADINGS = {
  place:
    "place name, location, location name, department, department name, clinic, clinic name, unit, unit name, ward, name",
  site: "site name, campus, facility, building, hospital",
  address: "street address, street, address 1, address line 1, full address, location address",
  "address 2": "address line 2, suite, floor",
  city: "town",
  state: "province",
  zip: "zip code, postal code, postcode",
  contact: "contact name, contact person, on-site contact, point of contact, poc, ask for, check in with",
  "contact phone": "phone, phone number, telephone, tel, extension, ext, front desk phone",
  notify:
    "notify email, notification email, notifications, notices to, slack, slack channel, slack id, channel, email, e-mail, email address, contact email",
  "cost center":
    "cost centre, cost ctr, cost center id, cost center code, cost code, cc, gl code, accounting unit",
};
type Column = keyof typeof HEADINGS;

const LONGEST_ADDRESS = 200;

export const places: Layout<Column, "places"> = {
  kind: "places",
  title: "a list of places",
  headings: HEADINGS,
  required: [["place"]],
  measures: {},
  statuses: [],
  confidential: false,
  isImpersonal: true,
  freeText: [],
  reader() {
    const readName = nameReader<Column>("place");
    return (row) => {
      const [place, site] = [readName(row), row.optional("site", asText)];
      for (const [column, name] of [
        ["place", place],
        ["site", site],
      ] as const)
        if (name && name.length > LONGEST_PLACE)
          row.fail(column, `The name has over ${LONGEST_PLACE} characters. Shorten it.`);
      const notify = row.optional("notify", asRecipient);
      if (notify && /^[A-Z]+$/.test(notify))
        row.note("Slack's ids have digits, and the one under notify has none. Check that it is not a name.");
      const details = {
        site,
        address: readAddress(row),
        contact: joined(", ", [row.optional("contact", asLines), row.optional("contact phone", asId)]),
        notify,
        costCenter: row.optional("cost center", asId),
      };
      return place ? { records: [{ place, ...details }] } : {};
    };
  },
};

function readAddress(row: Row<Column>): string | null {
  const part = (column: Column): string | null => row.optional(column, asLines);
  return joined(", ", [
    part("address"),
    part("address 2"),
    part("city"),
    joined(" ", [part("state"), part("zip")]),
  ]);
}

/** A cell of several lines, as one. */
function asLines(cell: Cell): string {
  const lines = String(cell).split(/,? *[\r\n]+/);
  const text = joined(", ", lines.map(oneLine)) ?? "";
  if (text.length <= LONGEST_ADDRESS) return text;
  throw new Unreadable(text, `has over ${LONGEST_ADDRESS} characters. Shorten it.`);
}

function joined(separator: string, parts: (string | null)[]): string | null {
  return parts.filter(Boolean).join(separator) || null;
}
