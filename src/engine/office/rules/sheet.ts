import type { Window } from "./terms.ts";

/** Whether a booking's interpreter could be at a visit: it starts in their hours, at their site, and they meet its needs. */
export function fitsSheet(
  sheet: Window & { language: string; site: number; needs: readonly string[] },
  visit: { language: string; site: number; time: number; needs: readonly string[]; telehealth?: boolean },
): boolean {
  return (
    !visit.telehealth &&
    visit.language === sheet.language &&
    visit.site === sheet.site &&
    sheet.from <= visit.time &&
    visit.time < sheet.to &&
    visit.needs.every((need) => sheet.needs.includes(need))
  );
}
