// Messages as a scheduling system would write them, about one invented patient.

/** Whatever identifies the patient. None of it may be found anywhere afterward. */
export const PERSONAL = ["QUIXWARMSHAW", "ZEPHYRINE", "19570423", "MR88413277", "Larkspur", "5550187"];
const [FAMILY, GIVEN, BORN, RECORD, STREET, PHONE] = PERSONAL;

/** A segment from its fields' numbers. */
export function segment(name: string, fields: Record<number, string | number | undefined>) {
  const first = name === "MSH" ? 2 : 1;
  const last = Math.max(...Object.keys(fields).map(Number));
  return [name, ...Array.from({ length: last - first + 1 }, (_, at) => fields[at + first] ?? "")].join("|");
}

/** "2027-01-12 09:30" as HL7 writes it. */
export const hl7Time = (moment: string) => moment.replace(/\D/g, "");

type Common = {
  language?: string;
  place?: string;
  /** MSH-7. By default each message is a second later than the one before. */
  sent?: string;
  msh?: Record<number, string>;
  more?: string[];
};

let serial = 0;

function message(type: string, { language = "spa", sent, msh, more = [] }: Common, own: string[]) {
  serial++;
  const second = new Date(Date.UTC(2027, 0, 1, 0, 0, serial)).toISOString().slice(0, 19);
  const header = { 2: "^~\\&", 3: "SCHED", 4: "GENERAL", 5: "DESK", 6: "GENERAL", 11: "P", 12: "2.5.1" };
  const patient = { 1: 1, 3: `${RECORD}^^^GENERAL^MR`, 5: `${FAMILY}^${GIVEN}`, 7: BORN, 8: "F" };
  return [
    segment("MSH", { ...header, 7: hl7Time(sent ?? second), 9: type, 10: `M${serial}`, ...msh }),
    own[0],
    segment("PID", { ...patient, 11: `12 ${STREET} Lane`, 13: `608${PHONE}`, 15: language }),
    ...own.slice(1),
    `NTE|1||Call ${GIVEN} ${FAMILY} on ${PHONE}`,
    ...more,
  ].join("\r");
}

export type Siu = Common & { start?: string; minutes?: number; type?: string; status?: string };

export function siu(event: string, id: string, options: Siu = {}) {
  const { start = "2027-01-12 09:00", minutes = 60, place = "Cardiology", type, status } = options;
  const timing = start && `^^^${/^[\d :-]+$/.test(start) ? hl7Time(start) : start}`;
  return message(`SIU^${event}`, options, [
    segment("SCH", { 2: id, 8: type, 9: minutes, 10: "MIN", 11: timing, 25: status }),
    segment("AIL", { 1: 1, 3: place }),
  ]);
}

export type Adt = Common & { patientClass?: string; admitted?: string; discharged?: string };

export function adt(event: string, id: string, options: Adt = {}) {
  const {
    patientClass = "I",
    place = "Oncology^4^1",
    admitted = "2027-01-11 10:00",
    discharged = "",
  } = options;
  return message(`ADT^${event}`, options, [
    `EVN|${event}`,
    segment("PV1", { 2: patientClass, 3: place, 19: id, 44: hl7Time(admitted), 45: hl7Time(discharged) }),
  ]);
}
