import type { Desk } from "../../desk/desk.ts";
import { clinicCard } from "../../desk/timetable/clinic-card.ts";
import type { Notice } from "../../domain/notice.ts";
import type { MailSettings } from "../settings.ts";
import { clinicMail } from "./clinic.ts";
import { type Mail, page, paragraph } from "./mail.ts";

/** A notice for a clinic, as its subject stands now. */
export function draw(desk: Desk, notice: Notice, from: MailSettings["from"]): Mail | null {
  if (notice.kind === "clinic") {
    const card = clinicCard(desk, notice);
    return card && clinicMail(card);
  }
  if (notice.kind !== "note") throw new Error(`A ${notice.kind} cannot go by mail.`);
  const subject = `A message from ${from.name || "the interpreter desk"}`;
  return { subject, text: `${notice.text}\n`, html: page(subject, paragraph(notice.text)) };
}
