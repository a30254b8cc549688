// A small office that books agencies by the window. It imports nothing from vitest, so that scripts can use it too.

export const AGENCY_SETTINGS = {
  timezone: "America/Chicago",
  days: "Mon-Fri",
  sites: { Main: ["ED", "Cardiology", "Radiology"], East: ["Rehabilitation"] },
  walkMinutes: 5,
  driveMinutes: 20,
  noShowMinutes: 15,
  waitCostPerHour: { emergency: 360, outpatient: 180 },
  emergenciesPerHour: { Somali: 0.02 },
  remotePenalty: { emergency: 40, routine: 20, inPerson: 400 },
  phoneService: "dial 4400",
};

export const AGENCY_ROSTER = `id,name,type,languages,hourly rate,paid by,site,tags,email
F1,Ana Ruiz,full-time,Spanish,45,clock,Main,female,f1@example.org
F2,Hodan Ali,full-time,Somali,45,clock,Main,female,f2@example.org
`;

/** The shortest booking is 2 × $48 = $96 from Lakes, and 2 × $88 + $25 = $201 from Open Hands. */
export const AGENCY_RATES = `agency,mode,languages,hourly rate,per minute,minimum minutes,increment minutes,trip fee,takes jobs,cancel hours,cancel percent
Lakes,on-site,Spanish,48,,120,15,0,yes,24,50
Open Hands,on-site,American Sign Language,88,,120,30,25,no,24,50
Wirevoice,phone,spoken,,1,,,,,,
`;

/** Two Spanish visits at once need one from Lakes. Each signed visit is at its own site, so each needs a run sheet. */
const VISITS = [
  ["09:00", "Spanish", "Cardiology", 60, "yes"],
  ["09:00", "Spanish", "Radiology", 60, "yes"],
  ["10:00", "American Sign Language", "Radiology", 30, "yes"],
  ["11:00", "Somali", "Cardiology", 30, ""],
  ["11:30", "French", "Cardiology", 20, ""],
  ["14:00", "American Sign Language", "Rehabilitation", 30, "yes"],
] as const;

/** The first visit of January 12 is 0112-1. */
const referenceOf = (date: string, index: number) => `${date.slice(5).replace("-", "")}-${index + 1}`;

function table(header: string, dates: string[], row: (date: string, reference: string, visit) => unknown[]) {
  const rows = dates.flatMap((date) =>
    VISITS.map((visit, index) => row(date, referenceOf(date, index), visit)),
  );
  return `${[header, ...rows].join("\n")}\n`;
}

/** The same six visits on each day. */
export const agencyPatients = (...dates: string[]) =>
  table("reference,date,type,time,language,location,minutes,in person", dates, (date, reference, visit) => [
    reference,
    date,
    "outpatient",
    ...visit,
  ]);

/** Each visit as it was booked, except that the Somali patient never comes. */
export const agencyHistory = (...dates: string[]) =>
  table(
    "reference,time,type,language,location,minutes,outcome",
    dates,
    (date, reference, [time, language, place, minutes]) => [
      reference,
      `${date} ${time}`,
      "outpatient",
      language,
      place,
      ...(language === "Somali" ? ["", "no-show"] : [minutes, ""]),
    ],
  );

/** Its files, in the order of their import. */
export const agencyFiles = (...dates: string[]) => ({
  settings: JSON.stringify(AGENCY_SETTINGS),
  roster: AGENCY_ROSTER,
  rates: AGENCY_RATES,
  patients: agencyPatients(...dates),
});
