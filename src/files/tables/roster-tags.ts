import { groupBy, unique } from "../../domain/lists.ts";
import { Unreadable, wordsOf } from "../../domain/parse/text.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { asTags } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { headingText } from "../header.ts";
import type { Moments } from "../moments.ts";
import type { Row } from "../row.ts";

type Column = "tags" | "tags expire";
export type Tags = Pick<Interpreter, "tags" | "tagsUntil">;

const EXPIRES =
  "exp|expires?|expired|expiry|expiration|(?:valid|good) (?:until|through|to)|renewal|renews|renew by|until|through";
const EXPIRY = new RegExp(`\\b(${EXPIRES}|end(?= date)|recert\\w*)\\b`);
const IN_A_TAG = new RegExp(`^(.+?)[ (:-]+(?:${EXPIRES})\\b[.:]?(?: on)? ?(.*?)\\)?$`);
const FILLER = new RegExp(`\\b(${EXPIRES}|end|date|due|on|of|interpreter|national|state)\\b`, "g");

/** The national certificates of medical and sign language interpreters. */
const CERTIFICATES = "chi|corechi|cmi|hub cmi|cchi|nbcmi|rid|nic|bei|cdi";
const ISSUED_BY = new Map(Object.entries({ cchi: ["chi", "corechi"], nbcmi: ["cmi"], rid: ["nic", "cdi"] }));
const CERTIFICATE = /\b(re)?cert\w*/;
const LICENSE = /\blicen\w*/;
const CREDENTIAL = /\b(credential\w*|qualif\w*|skills?|tags?|competenc\w*|proficiency)\b/;
const NAMED = new RegExp(`\\b(${CERTIFICATES})\\b`);
const NEVER_EXPIRES = /^(fe)?male$|^(wo)?man$|^non ?binary$/;
const NO_END =
  /^(never|none|lifetime|permanent|indefinite|no (expiry|expiration)( date)?|(does not|doesnt|never) expires?)$/;

/** As in "Certification Expires" or "CMI Exp Date". A badge or a TB test expires too, but is no tag. */
export function isExpiryHeading(heading: string): boolean {
  return (
    EXPIRY.test(heading) &&
    !/\b(drivers?|driving|cpr|bls)\b/.test(heading) &&
    [CERTIFICATE, LICENSE, CREDENTIAL, NAMED].some((subject) => subject.test(heading))
  );
}

/** Someone's tags, and the last day of each that expires: from beside the tag, or from a column of such dates. */
export function readTags<C extends string>(
  row: Row<C | Column>,
  moments: Moments<C | Column>,
  today: IsoDate | undefined,
): Tags {
  const asLastDay = (cell: Cell): IsoDate | null =>
    NO_END.test(wordsOf(String(cell)).join(" ")) ? null : moments.limit(cell);
  const asWritten = (text: string): { tag: string; until: IsoDate | null } => {
    const [, tag, date = ""] = IN_A_TAG.exec(text) ?? [];
    if (tag && /\d/.test(date)) return { tag, until: asLastDay(date) };
    if (/\b(expired|lapsed)\b/.test(text))
      throw new Unreadable(text, "has expired. Remove it, or write it like certified until 2026-12-31.");
    return { tag: text, until: null };
  };
  // The comma of "Dec 31, 2026" parts no tags.
  const written =
    row.optional("tags", (cell) =>
      asTags(String(cell).replace(/(?<=\d),(?= ?\d{4})/g, " ")).map(asWritten),
    ) ?? [];
  const tags = unique(written.map(({ tag }) => tag));

  const beside = row.each("tags expire", (cell, heading) => {
    const until = asLastDay(cell);
    if (until === null) return [];
    const meant = tagsMeant(headingText(heading), tags);
    if (meant === null)
      throw new Unreadable(
        String(cell),
        `does not say which tag expires. Write the date beside the tag, like "${tags.at(-1)} until ${until}", and leave this cell empty.`,
      );
    if (meant.length === 0)
      row.note(`the date under "${heading}" belongs to none of their tags, so it limits nothing.`);
    return meant.map((tag) => ({ tag, until }));
  });
  const tagsUntil = earliest(tags, [
    ...written.flatMap(({ tag, until }) => (until ? { tag, until } : [])),
    ...beside.flat(),
  ]);
  for (const { tag, until } of tagsUntil) {
    if (today && until < today) row.note(`"${tag}" has expired, so it meets no visit's needs.`);
  }
  return { tags, tagsUntil };
}

/** A certificate is for one language, so only what every row says holds for the person. */
export function commonTags(a: Tags, b: Tags): Tags {
  const tags = a.tags.filter((tag) => b.tags.includes(tag));
  return { tags, tagsUntil: earliest(tags, [...a.tagsUntil, ...b.tagsUntil]) };
}

function earliest(tags: string[], limits: Tags["tagsUntil"]): Tags["tagsUntil"] {
  const byTag = groupBy(limits, ({ tag }) => tag);
  return tags.flatMap((tag) => byTag.get(tag)?.toSorted((a, b) => a.until.localeCompare(b.until))[0] ?? []);
}

/** The tags that a heading is about. Null if it could be about several, and names none of them. */
function tagsMeant(heading: string, tags: string[]): string[] | null {
  const candidates = tags.filter((tag) => !NEVER_EXPIRES.test(tag));
  const those = (...patterns: RegExp[]): string[] =>
    candidates.filter((tag) => patterns.some((pattern) => pattern.test(wordsOf(tag).join(" "))));
  const names = wordsOf(
    [FILLER, CERTIFICATE, LICENSE, CREDENTIAL].reduce((rest, each) => rest.replace(each, ""), heading),
  );
  const issued = names.flatMap((name) => ISSUED_BY.get(name) ?? []);
  const named = candidates.filter((tag) => wordsOf(tag).some((word) => [...names, ...issued].includes(word)));
  if (NAMED.test(heading)) {
    // "Certified" lasts as long as the certificate behind it, unless the row names another.
    const meant = those(NAMED).every((tag) => named.includes(tag))
      ? unique([...named, ...those(CERTIFICATE)])
      : named;
    return meant.length > 0 || candidates.length === 0 ? meant : null;
  }
  if (named.length > 0) return named;

  const family = LICENSE.test(heading)
    ? those(LICENSE)
    : CERTIFICATE.test(heading)
      ? those(CERTIFICATE, NAMED)
      : those(CERTIFICATE, NAMED, LICENSE, CREDENTIAL);
  if (family.length > 0 || candidates.length === 0) return family;
  return candidates.length === 1 && names.length === 0 ? candidates : null;
}
