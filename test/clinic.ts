// A small office of the usual kind: two sites, agencies that bill windows, and a phone with a price.
// Every visit lasts as booked and nothing is unlisted, so each figure can be worked out by hand.
import { DAY } from "./hospital.ts";

export const CLINIC_SETTINGS = {
  emergenciesPerHour: {},
  outpatientMinutes: { mean: 60, sd: 0 },
  sites: { Main: ["ED", "Oncology", "Cardiology"], East: ["Rehab"] },
  walkMinutes: 0,
  driveMinutes: 30,
  maxWaitMinutes: { emergency: 10, routine: 20 },
  remotePenalty: { inPerson: 250, emergency: 40, routine: 20 },
};

/** Bea is booked by name, for a window within her mornings. */
export const CLINIC_ROSTER = `id,name,type,languages,hours,fixed cost,included minutes,hourly rate,paid by,site,email,agency
F1,Ana Ruiz,full-time,Spanish,08:00-16:00,,,45,clock,Main,f1@example.org,
P1,Bea Vang,part-time,Hmong,08:00-12:30,130,120,65,clock,Main,p1@example.org,Voices
`;

/** Two hours from Lakes are $120, and from Open Hands 2 × $80 + $25 = $185. An hour on the phone is $60. */
export const RATES = `agency,mode,languages,hourly rate,per minute,minimum minutes,increment minutes,trip fee,most at once,takes jobs,notice hours,short-notice rate,cancel hours,cancel percent
Lakes,on-site,Spanish; Somali,60,,120,15,0,2,yes,12,90,12,50
Open Hands,on-site,American Sign Language,80,,120,30,25,1,no,,,24,100
Wirevoice,phone,spoken,,1,,,,,,,,,
`;

export const visits = (...rows: string[]) =>
  ["reference,date,time,type,language,location,minutes,in person,needs", ...rows, ""].join("\n");
export const visit = (reference: string, time: string, rest: string, date = DAY) =>
  `${reference},${date},${time},outpatient,${rest}`;

/** Ana takes V1, Lakes V2 and Open Hands V3. V4 goes to the phone. */
export const VISITS = [
  visit("MRN1", "09:00", "Spanish,Cardiology,60,,"),
  visit("MRN2", "10:00", "Somali,Oncology,60,yes,"),
  visit("MRN3", "13:00", "ASL,Rehab,60,yes,certified"),
  visit("MRN4", "14:00", "Somali,Cardiology,30,,"),
];

export const CLINIC = {
  settings: CLINIC_SETTINGS,
  roster: CLINIC_ROSTER,
  rates: RATES,
  patients: visits(...VISITS),
};
