/** A case, or a request about one, that the engine refuses. The message names the cause and the mend. */
export class CaseError extends Error {
  override name = "CaseError";
}
