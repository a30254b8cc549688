import { requireManager } from "../../desk/actor.ts";
import { IMPORT_KINDS, type ImportKind } from "../../desk/records/read.ts";
import { changeSettings, viewSettings } from "../../desk/records/settings.ts";
import { confirmUpload, previewUpload, requireUploadable, reviewUpload } from "../../desk/records/upload.ts";
import { InputError } from "../../domain/errors.ts";
import { didYouMean } from "../../domain/suggest.ts";
import { download } from "../download.ts";
import type { Exchange } from "../exchange.ts";
import { HOW_TO_DELETE, importedView, previewView, uploadForm } from "../views/upload.ts";
import type { Command, Handlers } from "./handler.ts";

function kindNamed(word: string): ImportKind {
  const kind = IMPORT_KINDS.find((name) => name === word.toLowerCase());
  if (kind) return kind;
  throw new InputError(`I can import ${IMPORT_KINDS.join(", ")}.${didYouMean(word, IMPORT_KINDS)}`);
}

function showForm(exchange: Exchange, kind: ImportKind | undefined): Promise<void> {
  return exchange.show(uploadForm(kind, viewSettings(exchange.desk, exchange.actor).patientUploads));
}

/** A file that was refused is in Slack all the same, and may not be the kind that it was said to be. */
function withAdvice(error: unknown, kind: ImportKind): never {
  const mayNamePatients = error instanceof InputError && (kind !== "roster" || error.problems.length === 0);
  throw mayNamePatients
    ? new InputError(`${error.message} If the file has patients' names, ${HOW_TO_DELETE}`, error.problems)
    : error;
}

export const importCommand: Command = (exchange, kind) =>
  showForm(exchange, kind ? kindNamed(kind) : undefined);

export const uploadHandlers = {
  "import-form": (exchange, { kind }) => showForm(exchange, kind),

  "allow-patient-uploads"(exchange) {
    changeSettings(exchange.desk, exchange.actor, { patientUploads: true });
    return showForm(exchange, "patients");
  },

  import(exchange) {
    const { desk, actor, answers, workspace } = exchange;
    requireManager(actor);
    const kind = kindNamed(answers.one("kind") ?? "");
    const file = answers.file("file");
    requireUploadable(desk, actor, kind);
    if (!file) throw new InputError("Attach a file.");
    return exchange.showAfter("Check the import", "Reading the file…", () =>
      previewUpload(desk, actor, kind, () => download(workspace.environment, file)).then(
        (preview) => previewView(preview, 0),
        (error) => withAdvice(error, kind),
      ),
    );
  },

  preview: (exchange, { draft, page }) =>
    exchange.show(previewView(reviewUpload(exchange.desk, exchange.actor, draft), page)),

  "confirm-import": (exchange, { draft }) =>
    exchange.show(importedView(confirmUpload(exchange.desk, exchange.actor, draft))),
} satisfies Partial<Handlers>;
