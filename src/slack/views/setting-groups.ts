import type { SettingField } from "../../desk/records/setting-fields.ts";
import type { SETTING_GROUPS } from "../actions.ts";
import { WHY_UPLOADS_ARE_OFF } from "./upload.ts";

function field(id: string, spelling: SettingField["spelling"], label: string, hint?: string): SettingField {
  return { id, spelling, label, hint };
}

const optional = (setting: SettingField): SettingField => ({ ...setting, optional: true });

const PENALTIES = [
  field(
    "waitCostPerHour.emergency",
    "number",
    "Penalty for an hour's emergency wait ($)",
    "Nobody is paid this. A higher penalty books more people.",
  ),
  field("waitCostPerHour.outpatient", "number", "Penalty for an hour's outpatient wait ($)"),
  optional(
    field(
      "remotePenalty.inPerson",
      "number",
      "Penalty when a visit that needs a person goes remote ($)",
      "What you would pay to avoid that. Left empty with a priced service, nobody is booked just for it.",
    ),
  ),
  optional(field("remotePenalty.emergency", "number", "Penalty when an emergency goes remote ($)")),
  optional(field("remotePenalty.routine", "number", "Penalty when any other patient goes remote ($)")),
].map((setting): SettingField => ({ ...setting, applies: ({ planFor }) => planFor === "penalties" }));

/** The settings that a manager has a use for. Those about the server are set from a file. */
export const GROUPS: Record<(typeof SETTING_GROUPS)[number], { title: string; fields: SettingField[] }> = {
  goal: {
    title: "What to plan for",
    fields: [
      {
        ...field(
          "planFor",
          "text",
          "Each plan aims for",
          "The lowest bill gives a person to every visit that needs one, and lets others wait for your staff up to the longest waits under During the day. Penalties are set under The evening plan.",
        ),
        choices: [
          ["lowest-bill", "The lowest bill that covers the visits that need a person"],
          ["penalties", "A balance of the bill against penalties for waits and calls"],
        ],
      },
    ],
  },
  hours: {
    title: "Days and hours",
    fields: [
      field("timezone", "text", "Time zone", "Such as America/Chicago."),
      field("days", "text", "Working days", "Such as Mon-Fri."),
      field("opens", "text", "The desk opens"),
      field("closes", "text", "The desk closes"),
      field("closedDates", "list", "Closed dates", "One on each line, such as 2027-12-25."),
      field(
        "holidays",
        "places",
        "Holidays",
        "One on each line, such as Labor Day, or Christmas Eve = 12-24. The forecast learns what each does to demand.",
      ),
    ],
  },
  planning: {
    title: "The evening plan",
    fields: [
      field("planAt", "text", "Post the proposal at"),
      field(
        "planOnWorkingDaysOnly",
        "flag",
        "Plan on working days only",
        "Yes plans Monday on Friday evening.",
      ),
      field(
        "bookAheadDays",
        "number",
        "Working days to plan ahead",
        "More than 1 avoids short-notice rates, if the lists come that early.",
      ),
      field("agencyDeadline", "text", "The agency's deadline"),
      field("reminderMinutes", "number", "Reminder, in minutes before it"),
      optional(
        field(
          "replyMinutes",
          "number",
          "Minutes for a booking to be confirmed",
          "After that I remind you, or propose a replacement. Empty waits until the desk opens.",
        ),
      ),
      optional(
        field(
          "replaceWithin",
          "number",
          "Ask the next agency myself, up to this much more ($)",
          "For a booking that is declined or not answered. Empty always asks you first.",
        ),
      ),
      optional(field("serviceGoalPercent", "number", "Goal for emergencies started at once (%)")),
      ...PENALTIES,
    ],
  },
  demand: {
    title: "Demand and files",
    fields: [
      field(
        "emergenciesPerHour",
        "rates",
        "Emergencies per hour",
        "One on each line, such as Spanish = 0.5. These override the forecast from history.",
      ),
      field(
        "emergencyMinutes.min",
        "number",
        "Shortest emergency (min)",
        "These lengths are used until the history has enough of its own.",
      ),
      field("emergencyMinutes.max", "number", "Longest emergency (min)"),
      field("outpatientMinutes.mean", "number", "Average outpatient visit (min)"),
      field("outpatientMinutes.sd", "number", "Give or take (min)"),
      field(
        "languageAliases",
        "aliases",
        "Your own names for languages",
        "One on each line, such as Chinese = Mandarin.",
      ),
      field("patientUploads", "flag", "Allow patient lists to be uploaded in Slack", WHY_UPLOADS_ARE_OFF),
    ],
  },
  live: {
    title: "During the day",
    fields: [
      field("liveDispatch", "flag", "Take requests and send interpreters"),
      optional(
        field(
          "phoneService",
          "text",
          "How staff reach the phone or video service",
          "Shown when nobody can come, such as: dial 4400, code 1234.",
        ),
      ),
      optional(
        field(
          "phonePricePerMinute",
          "number",
          "Its price per minute ($)",
          "With a price, the plan counts the phone as an option.",
        ),
      ),
      field("phoneLanguages", "languages", "Its languages, if not all", "One on each line."),
      optional(
        field(
          "maxWaitMinutes.emergency",
          "number",
          "Longest emergency wait before the phone (min)",
          "Leave both of these empty if patients wait as long as it takes.",
        ),
      ),
      optional(field("maxWaitMinutes.routine", "number", "Longest routine wait before the phone (min)")),
      optional(
        field(
          "managersOnDuty",
          "places",
          "Managers to notify, if not all",
          "One on each line: the member id from their Slack profile, then any days and hours, such as U0123ABCD Mon-Fri 07:00-19:00.",
        ),
      ),
      field("answerMinutes", "number", "Minutes for an interpreter to answer"),
      field(
        "places",
        "places",
        "Places, if not those on the patient lists",
        "One on each line. Staff choose from these.",
      ),
      field("emergencyPlaces", "places", "Places whose requests are emergencies", "One on each line."),
    ],
  },
  sites: {
    title: "Sites and travel",
    fields: [
      field(
        "sites",
        "sites",
        "Sites and their places",
        "One site on each line, such as Main = ED; Ward 4; Oncology. A place that is not listed is at the first.",
      ),
      field("walkMinutes", "number", "Minutes to reach a patient at the same site"),
      field("driveMinutes", "number", "Minutes to reach another site"),
      field("noShowMinutes", "number", "Minutes to wait for a patient who does not come"),
      field(
        "inPersonLanguages",
        "languageList",
        "Languages that always need a person",
        "One on each line, such as American Sign Language.",
      ),
      {
        ...field("inpatientCover", "text", "How inpatients are served"),
        choices: [
          ["day", "An interpreter stays all day"],
          ["on-request", "One is sent when staff ask"],
        ],
      },
    ],
  },
  video: {
    title: "Staff video",
    fields: [
      optional(
        field(
          "staffVideoMinutes",
          "number",
          "Minutes for a staff interpreter to connect",
          "Such as 2. Staff then take some patients by video, from where they are. Empty turns staff video off.",
        ),
      ),
      optional(
        field(
          "staffVideoService",
          "text",
          "How both ends connect",
          "A link, a number or a few words, such as: choose Staff Interpreters on the video cart.",
        ),
      ),
      field(
        "staffVideoLinks",
        "aliases",
        "Interpreters' own links or numbers",
        "One on each line, by name or id, such as Ana Ruiz = https://video.example.org/ana. It takes the place of the above.",
      ),
    ],
  },
  feed: {
    title: "The HL7 feed",
    fields: [
      field(
        "hl7Places",
        "aliases",
        "The feed's codes for places",
        "One on each line, such as CARD = Cardiology.",
      ),
      field(
        "hl7InPersonTypes",
        "places",
        "Visit types that need a person",
        "The feed's codes, one on each line.",
      ),
      field(
        "hl7TelehealthTypes",
        "places",
        "Visit types that are telehealth",
        "The feed's codes, one on each line.",
      ),
      optional(
        field(
          "hl7SilentMinutes",
          "number",
          "Minutes of silence before I tell you",
          "Only the desk's open hours count. Leave it empty for never.",
        ),
      ),
    ],
  },
};
