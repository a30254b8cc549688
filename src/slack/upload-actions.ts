import { z } from "zod";
import { IMPORT_KINDS } from "../desk/records/read.ts";
import { id, nothing, page } from "./action-values.ts";

/** The buttons and forms of an import. */
export const UPLOAD_ACTIONS = {
  "import-form": z.object({ kind: z.enum(IMPORT_KINDS).optional() }),
  import: nothing,
  "allow-patient-uploads": nothing,
  preview: z.object({ draft: id, page }),
  "confirm-import": z.object({ draft: id }),
};
