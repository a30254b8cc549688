/** One thing wrong in a file. The message names the cause and the mend. */
export interface Problem {
  /** As the spreadsheet numbers it, from 1. */
  row?: number;
  column?: string;
  message: string;
}

/** Something that the person asking can mend. Its message is shown to them as it is. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}

export function describeProblem({ row, column, message }: Problem): string {
  const place = [row === undefined ? "" : `row ${row}`, column ? `column "${column}"` : ""].filter(Boolean);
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
