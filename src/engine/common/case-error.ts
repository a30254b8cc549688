/** A case, or a request about one, that the engine refuses. The message names the cause and the fix. */
export class CaseError extends Error {
  override name = "CaseError";
}
