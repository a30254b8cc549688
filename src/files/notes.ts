const ROWS_NAMED = 5;

/** `a, b and c` */
export function listOf(items: readonly string[], conjunction = "and"): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join("");
}

/** Warnings about rows, gathered so that a thousand rows with the same trouble make one line. */
export class Notes {
  readonly #rows = new Map<string, number[]>();

  add(row: number, message: string): void {
    const rows = this.#rows.get(message);
    if (rows) rows.push(row);
    else this.#rows.set(message, [row]);
  }

  list(): string[] {
    return [...this.#rows].map(([message, rows]) => {
      const named = rows.slice(0, ROWS_NAMED).map(String);
      if (rows.length > ROWS_NAMED) named.push(`${(rows.length - ROWS_NAMED).toLocaleString("en-US")} more`);
      return `${rows.length > 1 ? "Rows" : "Row"} ${listOf(named)}: ${message}`;
    });
  }
}
