import { InputError } from "../../domain/errors.ts";
import type { NamedFile } from "../../files/find-table.ts";
import { addDraft, deleteDraft, loadDraft } from "../../store/upkeep/drafts.ts";
import { type Actor, requireManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { type ImportResult, importContents } from "./import.ts";
import { type Contents, type ImportKind, readContents } from "./read.ts";
import { refuseFolders } from "./settings.ts";

export { checkSize } from "../../files/limits.ts";

export interface Preview extends ImportResult {
  draft: number;
}

interface Upload {
  contents: Contents;
  shown: ImportResult;
}

export function requireUploadable(desk: Desk, actor: Actor, kind: ImportKind): void {
  requireManager(actor);
  if (kind === "patients" && !desk.settings.patientUploads) {
    throw new InputError(
      "Uploading patient lists is off, because a file uploaded to Slack stays in Slack. If you have just attached one, delete it from your files. To turn uploads on, see /interpreters import.",
    );
  }
}

/** Reads an uploaded file and says what it would change. It is stored only by `confirmUpload`. */
export async function previewUpload(
  desk: Desk,
  actor: Actor,
  kind: ImportKind,
  download: () => Promise<NamedFile>,
): Promise<Preview> {
  requireUploadable(desk, actor, kind);
  const contents = await desk.turns.ask(actor.id, async () => readContents(desk, kind, await download()));
  if (contents.kind === "settings") refuseFolders(desk, contents.settings);
  const shown = importContents(desk, actor, contents, { dryRun: true });
  // A file's name can say whose it is, so the draft does not keep it.
  const upload: Upload = { contents: { ...contents, name: "That file" }, shown };
  return { ...shown, draft: addDraft(desk.db, "upload", actor.id, upload, desk.now()) };
}

function uploadOf(desk: Desk, actor: Actor, draft: number): Upload {
  requireManager(actor);
  const upload = loadDraft<Upload>(desk.db, "upload", actor.id, draft);
  if (!upload)
    throw new InputError(
      "That upload has been imported already, or has expired. Start again with /interpreters import.",
    );
  return upload;
}

export function reviewUpload(desk: Desk, actor: Actor, draft: number): Preview {
  return { ...uploadOf(desk, actor, draft).shown, draft };
}

export function confirmUpload(desk: Desk, actor: Actor, draft: number): ImportResult {
  return desk.transact(() => {
    const { contents, shown } = uploadOf(desk, actor, draft);
    if (importContents(desk, actor, contents, { dryRun: true }).removed > shown.removed) {
      throw new InputError(
        "The records have changed since that preview, and the file would now remove more. Upload it again.",
      );
    }
    deleteDraft(desk.db, draft);
    return importContents(desk, actor, contents, { force: true });
  });
}
