/** One thing wrong in a file. The message names the cause and the fix. */
export interface Problem {
  /** The row as the spreadsheet numbers it, from 1. */
  row?: number;
  column?: string;
  /** A problem in the settings names its setting instead of a row and a column. */
  setting?: string;
  message: string;
}

/** Something that the person asking can fix. Its message is shown to them as it is. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}

export function describeProblem({ row, column, setting, message }: Problem): string {
  const place = [row === undefined ? "" : `row ${row}`, column ? `column "${column}"` : "", setting].filter(
    Boolean,
  );
  return place.length > 0 ? `${place.join(", ")}: ${message}` : message;
}

/** The message with its problems under it, one a line. */
export function describeError(error: InputError): string {
  return [error.message, ...error.problems.map((problem) => `  ${describeProblem(problem)}`)].join("\n");
}

/** A parser's answer, or null where it refuses the text. */
export function attempt<T>(parse: () => T): T | null {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** A refusal that a form shows beside one of its fields. */
export function cannotUse(column: string, message: string): InputError {
  return new InputError("That cannot be used.", [{ column, message }]);
}

/** The same, for a form that would have changed a record. */
export function cannotSave(column: string, message: string): InputError {
  return new InputError("That cannot be saved.", [{ column, message }]);
}

/** Runs `work`, and ties any refusal to one field of a form. */
export function aboutField<T>(column: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && error.problems.length === 0
      ? cannotUse(column, error.message)
      : error;
  }
}
