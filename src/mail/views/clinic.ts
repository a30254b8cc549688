import type { ClinicCard } from "../../desk/timetable/clinic-card.ts";
import { box, COLORS, type Mail, page, paragraph, smallPrint } from "./mail.ts";

const ENDING = "Please do not reply with a patient's name. To change a visit, call the interpreter office.";

export function clinicMail({ title, summary, visits, notes }: ClinicCard): Mail {
  return {
    subject: title,
    text: `${[summary, visits.map((visit) => `- ${visit.heading}: ${visit.sentence}`).join("\n"), ...notes, ENDING].join("\n\n")}\n`,
    html: page(
      title,
      paragraph(summary),
      visits.map((visit) =>
        box(visit.isChanged ? COLORS.changed : COLORS.plain, visit.heading, visit.sentence),
      ),
      notes.map((note) => paragraph(note)),
      smallPrint(ENDING),
    ),
  };
}
