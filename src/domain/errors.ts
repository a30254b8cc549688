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
