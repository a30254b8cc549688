import type { TableKind } from "../domain/records.ts";
import type { IsoDate } from "../domain/time.ts";
import { toRows } from "./rows.ts";

/** Rows of CSV, in the order of an export's columns. Empty cells at the end may be left off. */
const EXAMPLES: Record<TableKind, string[]> = {
  roster: [
    'EXAMPLE1,Example Staff Interpreter,full-time,Spanish; Portuguese,Mon-Fri,"08:00-12:00, 12:30-16:30",,,45,name@example.org,,clock,,,female; certified,,,,,,,,',
    "EXAMPLE2,Example Agency Interpreter,part-time,Somali,,Mon 08:00-16:00; Wed 08:00-12:00,,120,50,,,clock,15,,,Sat-Sun 08:00-20:00,45,,,,,120,no new minimum",
  ],
  rates: [
    "Example Agency,on-site,Spanish; Somali,60,,120,15,20,3,no,Mon-Fri 08:00-18:00,80,24,100,24,100",
    "Example Signing,on-site,American Sign Language,90,,120,30,,2,no,Mon-Fri 08:00-17:00,add 15 per hour,2 business days,add 25 per booking,2 business days,100,DATE,,,,,,,,1.5x,,,,2x,US federal,split,,0.70,40",
    "Example Phone Service,phone,spoken,,0.95",
    "Example Phone Service,video,American Sign Language,,2.25,10",
  ],
  patients: [
    "EXAMPLE1,DATE,09:30,outpatient,Spanish,Cardiology,,,,30,yes,female,1,no",
    "EXAMPLE2,DATE,,inpatient,Somali,4 West,DATE,,phone,,,,,",
  ],
  absences: ["EXAMPLE1,DATE,DATE,", "EXAMPLE2,DATE,,13:00-16:00"],
  history: [
    "DATE 08:15,Somali,25,emergency,ED,,,in-person,Example Agency,120",
    "DATE 08:40,Spanish,12,routine,4 West,,,phone,Example Phone Service,11.40",
    "DATE 09:30,Spanish,,outpatient,Cardiology,EXAMPLE1,no-show",
  ],
  agencies: [
    "Example Agency,orders@agency.example.org,agency.example.org,612-555-0142,Mon-Fri 08:00-17:00,60,1,90,A-1001",
    "Example Signing,,,612-555-0177,,,2",
  ],
  timesheets: [
    "EXAMPLE1,,DATE,09:05,11:20,Somali,,Example Agency",
    ",,DATE,13:00,13:40,Spanish,Example Staff Interpreter,,Cardiology",
    ",,DATE,15:00,15:15,Spanish,Example Staff Interpreter,,Cardiology,no-show",
  ],
  places: [
    'Example Clinic,,"100 Example Avenue, Suite 350","Front desk, 612-555-0135",clinic@example.org,7120',
    "Example Ward,,,,C0123ABCDEF,6240",
  ],
  invoices: [
    "Example Agency,EXAMPLE1,DATE,09:00,120,Spanish,on-site,,interpreting,120",
    "Example Agency,EXAMPLE1,DATE,09:00,,Spanish,on-site,,travel,20",
    "Example Phone Service,EXAMPLE2,DATE,14:05,12,Somali,phone,,interpreting,11.40",
  ],
};

/** A CSV file with every column of its kind, over a few rows that show how to fill them in. */
export function templateOf(kind: TableKind, date: IsoDate): string {
  const { columns } = toRows(kind, []);
  const cellsIn = (line: string): number => line.replace(/"[^"]*"/g, "").split(",").length;
  const lines = [
    columns.join(","),
    ...EXAMPLES[kind].map((line) => line + ",".repeat(columns.length - cellsIn(line))),
  ];
  return lines.map((line) => `${line.replaceAll("DATE", date)}\r\n`).join("");
}
