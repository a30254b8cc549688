import { randomUUID } from "node:crypto";
import { requireManager } from "../../desk/actor.ts";
import { IMPORT_KINDS, type ImportKind } from "../../desk/records/read.ts";
import { changeSettings, viewSettings } from "../../desk/records/settings.ts";
import { teach, UnclearColumns, type UnknownWords } from "../../desk/records/teach.ts";
import { confirmUpload, previewUpload, requireUploadable, reviewUpload } from "../../desk/records/upload.ts";
import { InputError } from "../../domain/errors.ts";
import type { TableKind } from "../../domain/records.ts";
import { didYouMean } from "../../domain/suggest.ts";
import { type Attachment, download } from "../download.ts";
import type { Exchange } from "../exchange.ts";
import { Recent } from "../recent.ts";
import { lessonIn, teachForm, unclearColumnsView } from "../views/teach.ts";
import { HOW_TO_DELETE, importedView, KIND_FIELD, previewView, uploadForm } from "../views/upload.ts";
import type { Command, Handlers } from "./handler.ts";
import { sendTemplate } from "./upload-template.ts";

/** An upload with words that a manager may yet explain, after which it is fetched and read again. */
interface Puzzle {
  owner: string;
  kind: TableKind;
  file: Attachment;
  unknown: UnknownWords;
}

/** In memory only: a file's address holds its name, which could be a patient's. */
const puzzles = new Recent<Puzzle>(50);

function kindNamed(word: string): ImportKind {
  const kind = IMPORT_KINDS.find((name) => name === word.toLowerCase());
  if (kind) return kind;
  throw new InputError(`I can import ${IMPORT_KINDS.join(", ")}.${didYouMean(word, IMPORT_KINDS)}`);
}

function showForm(exchange: Exchange, kind: ImportKind | undefined, templateSent = false): Promise<void> {
  const { patientUploads } = viewSettings(exchange.desk, exchange.actor);
  return exchange.show(uploadForm(kind, patientUploads, templateSent));
}

/** A file that was refused is in Slack all the same, and may not be the kind that it was said to be. */
function withAdvice(error: InputError, kind: ImportKind): InputError {
  const mayNamePatients =
    !["roster", "rates", "agencies", "places"].includes(kind) || error.problems.length === 0;
  return mayNamePatients
    ? new InputError(`${error.message} If the file has patients' names, ${HOW_TO_DELETE}`, error.problems)
    : error;
}

function showPreview(exchange: Exchange, kind: ImportKind, file: Attachment): Promise<void> {
  const { desk, actor, workspace } = exchange;
  const upload = randomUUID();
  const remember = (unknown: UnknownWords): void => {
    if (kind !== "settings") puzzles.set(upload, { owner: actor.id, kind, file, unknown });
  };
  return exchange.showAfter("Check the import", "Reading the file…", async () => {
    try {
      const preview = await previewUpload(desk, actor, kind, () => download(workspace.environment, file));
      remember(preview.unknown);
      return previewView(preview, 0, upload);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const unknown = {
        headings: error instanceof UnclearColumns ? error.unknownHeadings : [],
        statuses: [],
      };
      if (unknown.headings.length === 0) throw withAdvice(error, kind);
      remember(unknown);
      return unclearColumnsView(withAdvice(error, kind).message, upload, unknown);
    }
  });
}

function puzzleOf({ actor }: Exchange, upload: string): Puzzle {
  requireManager(actor);
  const puzzle = puzzles.get(upload);
  if (puzzle?.owner === actor.id) return puzzle;
  throw new InputError("That upload has expired. Start again with /interpreters import.");
}

export const importCommand: Command = (exchange, kind) =>
  showForm(exchange, kind ? kindNamed(kind) : undefined);

export const uploadHandlers = {
  "import-form": (exchange, { kind }) => showForm(exchange, kind),

  async "import-template"(exchange, { kind }) {
    await sendTemplate(exchange, kind);
    return showForm(exchange, kind, true);
  },

  "allow-patient-uploads"(exchange) {
    changeSettings(exchange.desk, exchange.actor, { patientUploads: true });
    return showForm(exchange, "patients");
  },

  import(exchange, shown) {
    const { desk, actor, answers } = exchange;
    requireManager(actor);
    const field = answers.ids.find((id) => id.startsWith(KIND_FIELD)) ?? KIND_FIELD;
    // After an update, Slack may send nothing for a choice that was left as it was shown.
    const kind = kindNamed(answers.one(field) ?? shown.kind ?? "");
    const file = answers.file("file");
    requireUploadable(desk, actor, kind);
    if (!file) throw new InputError("Attach a file.");
    return showPreview(exchange, kind, file);
  },

  "teach-form"(exchange, { upload }) {
    const { kind, unknown } = puzzleOf(exchange, upload);
    return exchange.show(teachForm(upload, kind, unknown));
  },

  teach(exchange, { upload }) {
    const { kind, file, unknown } = puzzleOf(exchange, upload);
    teach(exchange.desk, exchange.actor, kind, lessonIn(exchange.answers, unknown));
    return showPreview(exchange, kind, file);
  },

  preview: (exchange, { draft, page, upload }) =>
    exchange.show(previewView(reviewUpload(exchange.desk, exchange.actor, draft), page, upload)),

  "confirm-import": (exchange, { draft }) =>
    exchange.show(importedView(confirmUpload(exchange.desk, exchange.actor, draft))),
} satisfies Partial<Handlers>;
