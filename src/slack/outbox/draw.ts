import { SCHEDULE } from "../../desk/actor.ts";
import type { Desk } from "../../desk/desk.ts";
import { replyCard } from "../../desk/letters/replies.ts";
import { unmailedCard } from "../../desk/letters/sending.ts";
import { jobCard, requestCard } from "../../desk/live/cards.ts";
import { seriesCard } from "../../desk/live/series.ts";
import { unknownCard } from "../../desk/live/served.ts";
import { visitCard } from "../../desk/live/visit-card.ts";
import { bookingsCard, offerCard } from "../../desk/orders/cards.ts";
import { orderCard } from "../../desk/orders/paperwork.ts";
import { proposalCard } from "../../desk/plan/cards.ts";
import { calendarOf } from "../../desk/timetable/calendar.ts";
import { clinicCard } from "../../desk/timetable/clinic-card.ts";
import { dayOf } from "../../desk/timetable/my-day.ts";
import { listToPassOn } from "../../desk/timetable/remote-list.ts";
import { uncoveredCard, uncoveredOn } from "../../desk/timetable/uncovered.ts";
import type { Notice } from "../../domain/notice.ts";
import { dayName } from "../../domain/wording.ts";
import { LONG_READS } from "../long-reads.ts";
import { warning } from "../views/blocks.ts";
import { bookingsView, chaseView } from "../views/bookings.ts";
import { clinicView, remoteListView } from "../views/clinic.ts";
import { timetableView } from "../views/day.ts";
import { jobView } from "../views/job.ts";
import { replyView, unmailedView } from "../views/mail.ts";
import { offerView, orderView } from "../views/orders.ts";
import { proposalView, reminderView } from "../views/proposal.ts";
import { attentionView, requestView } from "../views/request.ts";
import { note, type Screen } from "../views/screen.ts";
import { uncoveredView, unknownView } from "../views/unknown.ts";
import { seriesView, visitView } from "../views/visit.ts";
import type { Enclosure } from "./post.ts";

/** A notice as its subject stands now. Null if the subject is gone. */
export async function draw(desk: Desk, notice: Notice): Promise<Screen | Enclosure | null> {
  const of = <Card, Drawn>(card: Card | null, view: (card: Card) => Drawn): Drawn | null =>
    card && view(card);
  switch (notice.kind) {
    case "proposal":
      return of(proposalCard(desk, notice.id), proposalView);
    case "reminder":
      return of(proposalCard(desk, notice.id), (card) =>
        reminderView(card, uncoveredOn(desk, card.proposal.date)),
      );
    case "order":
      return of(orderCard(desk, notice.id, notice.agency), (card) => orderView(card, 0));
    case "order-file":
      return of(orderCard(desk, notice.id, notice.agency), ({ file }) => ({ ...file, title: file.name }));
    case "cover":
      return bookingsView(bookingsCard(desk, SCHEDULE, notice.date), 0);
    case "chase":
      return chaseView(bookingsCard(desk, SCHEDULE, notice.date));
    case "remote-list":
      return remoteListView(listToPassOn(desk, notice.date), 0);
    case "attention":
      return of(requestCard(desk, notice.id), attentionView);
    case "visit":
      return visitView(visitCard(desk, notice.ticket));
    case "uncovered":
      return uncoveredView(uncoveredCard(desk, notice.date));
    case "unknown":
      return unknownView(unknownCard(desk, SCHEDULE, notice.date));
    case "offer":
      return of(offerCard(desk, notice.id), offerView);
    case "timetable":
      return timetableView(dayOf(desk, notice.interpreter, notice.date), notice);
    case "request":
      return of(requestCard(desk, notice.id), (card) => requestView(card, notice.news));
    case "job":
      return of(jobCard(desk, notice.id), jobView);
    case "calendar-file":
      return {
        name: `interpreting-${notice.date}.ics`,
        title: `Your day, ${dayName(notice.date)}`,
        bytes: Buffer.from(calendarOf(desk, notice.date, notice.interpreter)),
      };
    case "report-file":
      return LONG_READS.read(desk, "reportFile", notice);
    case "unmailed":
      return of(unmailedCard(desk, notice.id), unmailedView);
    case "reply":
      return of(replyCard(desk, notice.id), replyView);
    case "clinic":
      return of(clinicCard(desk, notice), clinicView);
    case "series":
      return seriesView(seriesCard(desk, notice.ticket));
    case "letter":
      throw new Error("A letter goes by mail.");
    case "note":
      return note(notice.text);
    case "alert":
      return note(notice.text, warning(notice.text));
    case "drawn":
      return notice.message as Screen;
  }
}
