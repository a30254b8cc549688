const SECONDS_PER_DAY = 86_400;

/** A spreadsheet's count of days, as `YYYY-MM-DD HH:mm:ss`. Plain arithmetic, so no time zone plays a part. */
export function serialToText(serial: number, date1904: boolean): string {
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const seconds = Math.round(serial * SECONDS_PER_DAY);
  return new Date(epoch + seconds * 1000).toISOString().slice(0, 19).replace("T", " ");
}

/** A fraction of a day as `HH:mm:ss`. The hours run past 24 for a longer duration. */
export function fractionToText(days: number): string {
  const seconds = Math.round(days * SECONDS_PER_DAY);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}
