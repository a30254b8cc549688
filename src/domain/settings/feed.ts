import { z } from "zod";
import { parseHl7Path } from "../hl7-path.ts";
import { atMost, flag, label, parsedBy, whole } from "./kinds.ts";

/** A field is checked, but is stored as it was written. */
const field = parsedBy((text) => parseHl7Path(text) && text.trim(), "PID-15");
const codes = z.array(label, 'Write a list, such as ["CONSENT", "NEW"].').max(...atMost(2000));
const places = z.record(label, label, {
  // A code that is too long may have been typed in a form, where JSON is no help.
  error: (issue) =>
    issue.code === "invalid_key" ? issue.issues[0]?.message : 'Write it like {"CARD": "Cardiology"}.',
});

export const FEED_SETTINGS = {
  hl7NeededField: field.nullable().default(null),
  hl7LanguageField: field.default("PID-15"),
  hl7VisitTypeField: field.nullable().default(null),
  hl7InPersonTypes: codes.default([]),
  hl7TelehealthTypes: codes.default([]),
  hl7Places: places.default({}),
  hl7InpatientClasses: codes.default(["I"]),
  hl7AlwaysAcknowledge: flag.default(false),
  hl7SilentMinutes: whole(5, 10_080).nullable().default(60),
};
