// Rule 5, for staff video: both ends were sent the same way to meet, and nobody waits at a screen for someone who is walking.
import { serviceDay } from "../../../src/domain/calendar.ts";
import { dayName } from "../../../src/domain/wording.ts";
import type { Check } from "../checks.ts";
import { type Heard, isByVideo } from "../heard.ts";
import type { Month } from "../month.ts";

/** As it first read, since an edit makes no sound. */
const wayIn = (text: string) => /To connect(?: with [\w ]+)?:\*? (.*)$/m.exec(text)?.[1] ?? null;

export const bothEndsKnow: Check = (month) =>
  function* () {
    const { desk, messages } = month;
    const { staffVideoLinks, staffVideoService } = desk.settings;
    for (const ticket of new Set(messages.liveJobs().map(({ about }) => about!))) {
      const job = messages.liveJobs(ticket).findLast(isByVideo);
      const way = job && (staffVideoLinks[job.to.slice(1)] ?? staffVideoService);
      if (job && /Needs: in person/.test(job.text))
        yield `${ticket} needs a person, and ${job.to} is to connect.`;
      if (job && way && wayIn(job.pushed.text) !== way)
        yield `${job.to} was sent "${wayIn(job.pushed.text)}" for ${ticket}, and not "${way}".`;
      for (const [who, text] of bedsideOf(month, ticket)) {
        const expectsVideo = /:movie_camera:|connect(ing)? by video/.test(text);
        if (expectsVideo !== Boolean(job) || (job && wayIn(text) !== way))
          yield `${ticket} is ${job ? `by video, at "${way}"` : "in person"}, and ${who} was sent "${text}".`;
      }
    }
  };

/** What the nurse who asked, and a clinic that the bot tells itself, were last sent about a ticket. */
function* bedsideOf(month: Month, ticket: string): Iterable<[string, string]> {
  const { messages, clinics, desk } = month;
  const asked = messages.of("request", ticket).at(-1);
  if (asked) yield ["the nurse", asked.pushed.text];
  const visit = clinics.withTicket(ticket);
  if (!visit) return;
  const day = dayName(serviceDay(desk.settings, month.timeOf(visit)));
  const isTheirs = ({ to }: Heard) => to === clinics.notified.get(visit.place);
  const text = messages.of("clinic", `${visit.place} on ${day}`).findLast(isTheirs)?.pushed.text ?? "";
  const line = new RegExp(`^.*\\(${ticket}[,)].*$`, "m").exec(text.replace(/^.*\n/, ""))?.[0];
  if (line) yield [visit.place, line];
}
