import type { Section } from "../../desk/records/changes.ts";
import { describeCounts, type ImportResult } from "../../desk/records/import.ts";
import { IMPORT_KINDS, type ImportKind } from "../../desk/records/read.ts";
import type { Preview } from "../../desk/records/upload.ts";
import { action } from "../actions.ts";
import { button, buttons, lines, row, warning } from "./blocks.ts";
import { fileInput, radio } from "./inputs.ts";
import { joined, type Markup, md, present } from "./markup.ts";
import { pageOfLines } from "./paging.ts";
import { form, type Screen, screen } from "./screen.ts";
import { teachButton } from "./teach.ts";

const KINDS: Record<ImportKind, string> = {
  roster: "Roster",
  rates: "Agency rates",
  patients: "Patient list",
  absences: "Absences",
  history: "History of past requests",
  agencies: "Agencies",
  places: "Places",
  invoices: "Invoices",
  timesheets: "Timesheets",
  settings: "Settings",
};

export const KIND_FIELD = "kind";

export const WHY_UPLOADS_ARE_OFF =
  "A file uploaded to Slack stays in Slack, with every name and record number in it, even though I keep none of them.";
export const HOW_TO_DELETE = "delete it from Slack: open Files, find it, and choose Delete file.";
const DELETE_IT = `That file has patients' names or other identifiers. I kept none of them, but Slack has the file. Please ${HOW_TO_DELETE}`;

export function uploadForm(
  kind: ImportKind | undefined,
  patientUploads: boolean,
  templateSent: boolean,
): Screen {
  const kinds = Object.entries(KINDS).filter(([name]) => patientUploads || name !== "patients");
  const allow = button("Turn on", action("allow-patient-uploads", {}), {
    confirm: `${WHY_UPLOADS_ARE_OFF} Turn this on only if your hospital allows that.`,
  });
  const offNotice = row(
    md`*Uploading patient lists is off.* ${WHY_UPLOADS_ARE_OFF} The drop folder on the desk's server avoids that.`,
    allow,
  );
  const templates = [
    ...lines(
      templateSent
        ? md`:white_check_mark: The template is in my direct message to you. Fill it in, then import it.`
        : "To start from scratch, get a template:",
    ),
    ...buttons(
      ...IMPORT_KINDS.map((each) =>
        button(`${KINDS[each]} template`, action("import-template", { kind: each })),
      ),
    ),
  ];
  // No file field at all, so that the list is not attached by habit.
  if (kind === "patients" && !patientUploads)
    return screen("Import a file", "Uploading patient lists is off", offNotice, templates);
  return form(
    "Import a file",
    "See what changes",
    action("import", { kind }),
    // Slack keeps what was chosen in a field whose id has not changed, so "Turn on" would leave the old kind.
    radio({ id: `${KIND_FIELD}-${kind ?? "any"}`, label: "What is it?" }, kinds, kind),
    fileInput({
      id: "file",
      label: "File",
      hint: "CSV, TSV or Excel; JSON for settings. Nothing is stored until you confirm.",
    }),
    !patientUploads && offNotice,
    templates,
  );
}

export function previewView(preview: Preview, at: number, upload: string | undefined): Screen {
  const { draft, kind, added, changed, removed, danger, warnings, droppedPersonalColumns } = preview;
  const { headings, statuses } = preview.unknown;
  const isChange = added + changed + removed > 0;
  const summary = `${KINDS[kind]}, if imported: ${describeCounts(preview)}.`;
  const cautions = present([droppedPersonalColumns && DELETE_IT, danger, ...warnings]).map(warning);
  const { items, turner } = pageOfLines(
    [...cautions, ...(preview.sections?.map(sectionText) ?? preview.lines)],
    at,
    (page) => action("preview", { draft, page, upload }),
  );
  return screen(
    "Check the import",
    summary,
    lines(md`*${summary}*`),
    buttons(
      isChange &&
        button(
          "Import",
          action("confirm-import", { draft }),
          danger ? { style: "danger", confirm: danger } : { style: "primary" },
        ),
      upload && headings.length + statuses.length > 0 && teachButton(upload, preview.unknown),
    ),
    lines(...items),
    turner,
  );
}

/** One piece of text, so that a page does not end in the middle of it. */
function sectionText(section: Section): Markup {
  const texts = section.lines.map(({ text, isChange, isDetail }) =>
    isChange ? md`• *${text}*` : isDetail ? md`      ${text}` : md`• ${text}`,
  );
  return joined([md`\n*${section.title}*`, ...texts]);
}

export function importedView(result: ImportResult): Screen {
  const summary = `${KINDS[result.kind]} imported: ${describeCounts(result)}.`;
  return screen(
    "Imported",
    summary,
    lines(md`:white_check_mark: ${summary}`, result.droppedPersonalColumns && warning(DELETE_IT)),
    buttons(
      result.kind === "invoices" && button("Check the lines", action("invoices", {}), { style: "primary" }),
    ),
  );
}
