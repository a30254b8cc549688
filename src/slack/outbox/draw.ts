import { SCHEDULE } from "../../desk/actor.ts";
import { coverCard } from "../../desk/cover/answers.ts";
import { calendarOf } from "../../desk/cover/calendar.ts";
import { dayOf } from "../../desk/cover/my-day.ts";
import { offerCard } from "../../desk/cover/offers.ts";
import { orderCard } from "../../desk/cover/order.ts";
import type { Desk } from "../../desk/desk.ts";
import { jobCard, requestCard } from "../../desk/live/cards.ts";
import { proposalCard } from "../../desk/plan/cards.ts";
import { reportOn } from "../../desk/report/report.ts";
import { periodName } from "../../desk/report/tables.ts";
import { reportWorkbook } from "../../desk/report/workbook.ts";
import type { Notice } from "../../domain/notice.ts";
import { dayName } from "../../domain/wording.ts";
import { warning } from "../views/blocks.ts";
import { coverView, offerView, orderView } from "../views/cover.ts";
import { timetableView } from "../views/day.ts";
import { jobView } from "../views/job.ts";
import { proposalView, reminderView } from "../views/proposal.ts";
import { requestView } from "../views/request.ts";
import { note, type Screen } from "../views/screen.ts";
import type { Enclosure } from "./post.ts";

/** A notice as its subject stands now. Null if the subject is gone. */
export async function draw(desk: Desk, notice: Notice): Promise<Screen | Enclosure | null> {
  const of = <Card, Drawn>(card: Card | null, view: (card: Card) => Drawn): Drawn | null =>
    card && view(card);
  switch (notice.kind) {
    case "proposal":
      return of(proposalCard(desk, notice.id), proposalView);
    case "reminder":
      return of(proposalCard(desk, notice.id), reminderView);
    case "order":
      return of(orderCard(desk, notice.id), (card) => orderView(card, 0));
    case "order-file":
      return of(orderCard(desk, notice.id), ({ file }) => ({ ...file, title: file.name }));
    case "cover":
      return coverView(coverCard(desk, SCHEDULE, notice.date), 0);
    case "offer":
      return of(offerCard(desk, notice.id), offerView);
    case "timetable":
      return timetableView(dayOf(desk, notice.interpreter, notice.date), notice.changed);
    case "request":
      return of(requestCard(desk, notice.id), requestView);
    case "job":
      return of(jobCard(desk, notice.id), jobView);
    case "calendar-file":
      return {
        name: `interpreting-${notice.date}.ics`,
        title: `Your day, ${dayName(notice.date)}`,
        bytes: Buffer.from(calendarOf(desk, notice.date, notice.interpreter)),
      };
    case "report-file":
      return {
        name: `report-${notice.from}-to-${notice.to}.xlsx`,
        title: `Report for ${periodName(notice)}`,
        bytes: await reportWorkbook(reportOn(desk, SCHEDULE, notice)),
      };
    case "note":
      return note(notice.text);
    case "alert":
      return note(notice.text, warning(notice.text));
    case "drawn":
      return notice.message as Screen;
  }
}
