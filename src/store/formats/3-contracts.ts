import type { Db } from "../database/sql.ts";

/** A rate as format 2 stored it. */
interface OldRate {
  hourlyRate: number | null;
  perMinute: number | null;
  tripFee: number | null;
  offHoursRate: number | null;
  noticeHours: number | null;
  shortNoticeRate: number | null;
  cancelHours: number | null;
  cancelPercent: number | null;
  mode: string;
}

/** Format 3's contracts: a price with its unit, lists of premiums and fees, notice with its clock, and call-backs. */
export function upgradeContracts(db: Db): void {
  const rows = db.prepare("SELECT id, rate FROM rates").all() as { id: number; rate: string }[];
  const write = db.prepare("UPDATE rates SET rate = ? WHERE id = ?");
  for (const { id, rate } of rows) write.run(JSON.stringify(upgraded(JSON.parse(rate))), id);
  db.exec(`
  ALTER TABLE interpreters ADD call_back TEXT;
  UPDATE interpreters SET imported = json_set(imported, '$.callBack', NULL);
  -- A file that was read and not yet confirmed holds its rows in the old form.
  DELETE FROM drafts WHERE kind = 'upload';
`);
}

function upgraded(old: OldRate): object {
  const {
    hourlyRate,
    perMinute,
    tripFee,
    offHoursRate,
    noticeHours,
    shortNoticeRate,
    cancelHours,
    cancelPercent,
    ...kept
  } = old;
  const price =
    perMinute === null ? { amount: hourlyRate ?? 0, minutes: 60 } : { amount: perMinute, minutes: 1 };
  const hourly = (60 * price.amount) / price.minutes;
  const premium = (kind: string, amount: number | null): object[] => {
    if (!amount) return [];
    const rate = (minutes: number): object[] => [
      { kind, rise: { form: "rate", price: { amount, minutes } }, hours: null },
    ];
    if (amount >= hourly || (perMinute === null && amount >= 4000)) return rate(60);
    // Format 2 priced no premium on a call, so one that is too small for an hour is by the minute there.
    // Any other that small was a surcharge read as a rate. It never applied, and would not import again.
    return old.mode !== "on-site" && perMinute && amount >= perMinute ? rate(1) : [];
  };
  const notice = (hours: number | null): object | null =>
    hours === null ? null : { minutes: Math.round(60 * hours), counted: "clock" };
  return {
    ...kept,
    from: null,
    until: null,
    price,
    minimumCharge: null,
    holidays: [],
    premiums: [...premium("off-hours", offHoursRate), ...premium("short-notice", shortNoticeRate)],
    split: false,
    notice: notice(noticeHours),
    stacks: false,
    fees: tripFee === null ? [] : [{ kind: "trip fee", amount: tripFee }],
    cancellation:
      cancelHours === null
        ? []
        : [{ notice: notice(cancelHours), charge: { form: "percent", percent: cancelPercent ?? 100 } }],
  };
}
