// Each agency's own book: what the orders that were posted ask of it, less what it has refused.
import type { Heard } from "./heard.ts";

/** `hours` and the stops' times are as the order wrote them. */
export type Entry = { agency: string; language: string; hours: string; site: string | null; stops: string[] };

const HEADINGS = {
  "Please cancel:": "cancel",
  "Please send:": "send",
  "Please change to:": "change",
  "Unchanged:": "keep",
  "Still waiting for your answer:": "keep",
};
const LINE = /^- (?:.+? \((\w+)\)|([\w-]+)), ([^,]+), ([\d:–, ]+\d)(?: at ([^,]+))?/;

export class AgencyBooks {
  /** By the day's name, and then by the booking's id. */
  #days = new Map<string, Map<string, Entry>>();
  #refused = new Map<string, Entry>();
  #canceled = new Map<string, Entry>();

  on(day: string): Map<string, Entry> {
    if (!this.#days.has(day)) this.#days.set(day, new Map());
    return this.#days.get(day)!;
  }

  /** Enters an order, and gives whatever in it would puzzle the agency. */
  receive({ about: day = "", text }: Pick<Heard, "about" | "text">): string[] {
    const book = this.on(day);
    return linesOf(text).flatMap(({ action, id, entry }) => {
      const known = book.get(id);
      if (action === "cancel" && known) this.#canceled.set(`${day} ${id}`, known);
      if (action === "cancel") book.delete(id);
      else if (action !== "keep") book.set(id, entry);
      const isKnown = known !== undefined || this.#refused.has(`${day} ${id}`);
      if (action === "send" || isKnown) return [];
      return `${entry.agency} is told to ${action} ${id} on ${day}, which it was never asked for.`;
    });
  }

  refuse(day: string, id: string) {
    const entry = this.on(day).get(id);
    if (entry) this.#refused.set(`${day} ${id}`, entry);
    this.on(day).delete(id);
  }

  /** It can come after all. */
  relent(day: string, id: string) {
    const entry = this.#refused.get(`${day} ${id}`) ?? this.#canceled.get(`${day} ${id}`);
    if (entry && !this.on(day).has(id)) this.on(day).set(id, entry);
    this.#refused.delete(`${day} ${id}`);
  }

  rename(field: "agency" | "site", from: string, to: string) {
    const entries = [...this.#days.values(), this.#refused, this.#canceled].flatMap((book) => [
      ...book.values(),
    ]);
    for (const entry of entries) if (entry[field] === from) entry[field] = to;
  }
}

function linesOf(order: string) {
  const agency =
    (/^From .+ to (.+)\.$/m.exec(order) ?? /^(.+): (?:Amended i|I)nterpreter order for/m.exec(order))?.[1] ??
    "";
  const lines: { action: string; id: string; entry: Entry }[] = [];
  let action = "";
  for (const line of order.split("\n")) {
    action = HEADINGS[line] ?? action;
    const [, person, id = person, language, hours, site = null] = LINE.exec(line) ?? [];
    if (id) lines.push({ action, id, entry: { agency, language, hours, site, stops: [] } });
    const [, stop] = /^ {4}(\d\d:\d\d \w+)/.exec(line) ?? [];
    if (stop) lines.at(-1)!.entry.stops.push(stop);
  }
  return lines;
}
