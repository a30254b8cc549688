import type { LetterCard } from "../../desk/letters/sending.ts";
import type { LetterLine } from "../../domain/letter.ts";
import {
  byAction,
  conditionsOf,
  describeLine,
  fullDayName,
  pastOf,
  remarkOf,
  stopsOf,
  whenAndWhere,
  whoName,
} from "../../domain/order-wording.ts";
import { capitalized, languageList, momentName } from "../../domain/wording.ts";
import type { MailSettings } from "../settings.ts";
import {
  box,
  button,
  COLORS,
  type Html,
  heading,
  html,
  type Mail,
  page,
  paragraph,
  smallPrint,
} from "./mail.ts";

const STRIPES: Record<LetterLine["action"], string> = {
  cancel: COLORS.no,
  book: COLORS.yes,
  change: COLORS.changed,
  keep: COLORS.plain,
};

type Link = (...answers: string[]) => string;

/** Mail programs leave a leading [tag] out when they thread by subject, so all that differs between letters goes there. */
function subjectOf({ kind, amendment, code, date, thread }: LetterCard): string {
  const tag =
    kind === "reminder" ? `Reminder ${code}` : amendment > 0 ? `Amendment ${amendment} ${code}` : code;
  return `${thread.length > 0 ? "Re: " : ""}[${tag}] Interpreter order for ${fullDayName(date)}`;
}

/** What needs an answer is never filed under "Unchanged". */
function sectionsOf({ lines }: LetterCard): [string, LetterLine[]][] {
  const isWaiting = ({ action, asks }: LetterLine): boolean => action === "keep" && asks;
  const sections = byAction(lines.filter((line) => !isWaiting(line)));
  const at = sections.filter(([, [line]]) => line?.action !== "keep").length;
  if (lines.some(isWaiting))
    sections.splice(at, 0, ["Still waiting for your answer:", lines.filter(isWaiting)]);
  return sections;
}

export function orderMail(card: LetterCard, from: MailSettings["from"]): Mail {
  const { kind, amendment, date, agency, account, replyBy, code, lines, file, zone } = card;
  const subject = subjectOf(card);
  const link: Link = (...answers) =>
    `mailto:${encodeURIComponent(from.address).replace("%40", "@")}?subject=${encodeURIComponent(`Re: ${subject.replace(/^Re: /, "")}`)}&body=${encodeURIComponent(`${answers.join("\r\n")}\r\n`)}`;
  const title = `${kind === "reminder" ? "Reminder: interpreter" : amendment > 0 ? "Amended interpreter" : "Interpreter"} order for ${fullDayName(date)}`;
  const parties = `From ${from.name || from.address} to ${agency}${account ? `, account ${account}` : ""}.`;
  const asked = lines.filter(({ asks }) => asks).map(({ id }) => id);
  const [example] = asked;
  const request = example
    ? `Please answer ${replyBy ? `by ${momentName(replyBy, zone)}` : "as soon as you can"}.`
    : "No answer is needed, unless you cannot do this.";
  const howTo =
    example &&
    `To answer, reply with "all yes", or with a line for each booking, such as "${example} yes", "${example} yes Ana Ruiz" to say who is coming, or "${example} no". Anything else goes to one of our managers, and takes longer.`;
  const ending = `Times are the hospital's (${zone}). Please send no patient's name by email. Order code ${code}.`;
  const sections = sectionsOf(card);
  const eachLink = link(...asked.map((id) => `${id} yes`));

  return {
    subject,
    file,
    text: [
      `${title}\n${parties}\n${request}`,
      ...sections.map(([name, own]) => [name, ...own.flatMap((line) => describeLine(line, zone))].join("\n")),
      ...(howTo ? [howTo, `Yes to all: ${link("all yes")}`, `Answer one by one: ${eachLink}`] : []),
      `${ending}\n`,
    ].join("\n\n"),
    html: page(
      title,
      paragraph(parties, html`<br><b>${request}</b>`),
      asked.length > 1 &&
        paragraph(
          button(`Yes to all ${asked.length}`, link("all yes"), COLORS.yes, true),
          button("Answer one by one", eachLink, COLORS.plain),
        ),
      sections.map(([name, own]) => [heading(name), own.map((line) => bookingBox(line, link, zone))]),
      howTo && smallPrint("A button opens a reply for you to send. ", howTo),
      smallPrint(ending),
    ),
  };
}

function bookingBox(line: LetterLine, link: Link, zone: string): Html {
  const { id, action, asks, languages, address, contact, remark } = line;
  const isLive = action !== "cancel";
  const stops = stopsOf(line, zone);
  return box(
    STRIPES[action],
    `${languageList(languages)}, ${whenAndWhere(line, zone)}`,
    `Booking ${whoName(line)}`,
    ...remarkOf(line),
    ...(isLive ? conditionsOf(line) : []).map((condition) => html`<b>${capitalized(condition)}</b>`),
    isLive && address,
    isLive && contact && `Contact: ${contact}`,
    stops.length > 0 &&
      html`Run sheet:<ul style="margin:0;padding-left:20px">${stops.map((stop) => html`<li>${stop}</li>`)}</ul>`,
    ...pastOf(line, zone),
    asks && [button("Yes", link(`${id} yes`), COLORS.yes), button("No", link(`${id} no`), COLORS.no)],
    remark === "unanswered" && button("We can still fill it", link(`${id} yes`), COLORS.yes),
  );
}
