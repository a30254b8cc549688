import { z } from "zod";
import { IMPORT_KINDS } from "../../desk/records/read.ts";
import { id, nothing, page } from "./values.ts";

const kind = z.enum(IMPORT_KINDS).optional();
/** Stands for an attached file, for as long as the bot remembers it. */
const upload = z.uuid();

/** The buttons and forms of an import. */
export const UPLOAD_ACTIONS = {
  "import-form": z.object({ kind }),
  import: z.object({ kind }),
  "import-template": z.object({ kind: kind.unwrap() }),
  "allow-patient-uploads": nothing,
  preview: z.object({ draft: id, page, upload: upload.optional() }),
  "teach-form": z.object({ upload }),
  teach: z.object({ upload }),
  "confirm-import": z.object({ draft: id }),
};
