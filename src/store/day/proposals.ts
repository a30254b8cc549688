import type { Proposal, ProposalDraft, Reasons } from "../../domain/proposal.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import type { Query } from "../database/sql.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";
import { withIds, withNames } from "../records/names.ts";
import { BOOKING, OFFER, PLAN, PLAN_REASONS, SAVED_CASE, TEXTS } from "./schemas.ts";
import { writtenTo } from "./written.ts";

const CHECKED = {
  booked: BOOKING.array().nullable(),
  offer: OFFER,
  approved: PLAN.nullable(),
  warnings: TEXTS,
};

const FIELDS = new Fragment(`id, date, state, reason, seed, booked, warnings, offer, created_at AS createdAt,
  decided_by AS decidedBy, decided_at AS decidedAt, remark, approved`);
function proposalsFrom(db: Db, query: Query): Proposal[] {
  return withNames(db, query.all({ checked: CHECKED }));
}

function noteWritten(db: Db, id: number): void {
  const { proposals, days } = writtenTo(db);
  proposals.add(id);
  for (const date of sql(db)`SELECT date FROM proposals WHERE id = ${id}`.column<IsoDate>()) days.add(date);
}

export function loadProposal(db: Db, id: number): Proposal | undefined {
  return proposalsFrom(db, sql(db)`SELECT ${FIELDS} FROM proposals WHERE id = ${id}`)[0];
}

/** Oldest first. */
export function proposalsOn(db: Db, date: IsoDate): Proposal[] {
  return proposalsFrom(db, sql(db)`SELECT ${FIELDS} FROM proposals WHERE date = ${date} ORDER BY id`);
}

export function pendingProposals(db: Db): Proposal[] {
  return proposalsFrom(db, sql(db)`SELECT ${FIELDS} FROM proposals WHERE state = 'pending' ORDER BY date`);
}

export function pendingProposal(db: Db, date: IsoDate): Proposal | undefined {
  return proposalsFrom(
    db,
    sql(db)`SELECT ${FIELDS} FROM proposals WHERE state = 'pending' AND date = ${date}`,
  )[0];
}

export function latestApproved(db: Db, date: IsoDate): Proposal | undefined {
  return proposalsFrom(
    db,
    sql(db)`
    SELECT ${FIELDS} FROM proposals WHERE state = 'approved' AND date = ${date} ORDER BY id DESC LIMIT 1`,
  )[0];
}

export function isApproved(db: Db, date: IsoDate): boolean {
  return (
    sql(db)`SELECT 1 FROM proposals WHERE date = ${date} AND state = 'approved' LIMIT 1`.column().length > 0
  );
}

export function addProposal(db: Db, draft: ProposalDraft, engineCase: object | null, now: Instant): Proposal {
  const { date, reason, seed, booked, warnings, offer } = withIds(db, draft);
  const id = sql(db)`
    INSERT INTO proposals (date, state, reason, seed, booked, warnings, offer, created_at, engine_case)
    VALUES (${date}, 'pending', ${reason}, ${seed}, ${booked}, ${warnings}, ${offer}, ${now}, ${withIds(db, engineCase)})`.insert();
  noteWritten(db, id);
  return loadProposal(db, id) as Proposal;
}

export type Settlement = Pick<Proposal, "state" | "decidedBy" | "decidedAt" | "remark" | "approved">;

/** Only a pending proposal can be settled, so of two clicks one finds nothing to change. */
export function settleProposal(db: Db, id: number, settlement: Settlement): boolean {
  noteWritten(db, id);
  return sql(db)`
    UPDATE proposals SET state = ${settlement.state}, decided_by = ${settlement.decidedBy},
      decided_at = ${settlement.decidedAt}, remark = ${settlement.remark}, approved = ${withIds(db, settlement.approved)}
    WHERE id = ${id} AND state = 'pending'`.run();
}

/** Null once the day's details have been purged. */
export function savedCase<T>(db: Db, id: number): T | null {
  const row = sql(db)`SELECT engine_case AS "case" FROM proposals WHERE id = ${id}`.one<{ case: T | null }>({
    checked: { case: SAVED_CASE.nullable() },
  });
  return withNames(db, row?.case ?? null);
}

export function savedReasons(db: Db, id: number): Reasons | null {
  const row = sql(db)`SELECT reasons FROM proposals WHERE id = ${id}`.one<{ reasons: Reasons | null }>({
    checked: { reasons: PLAN_REASONS.nullable() },
  });
  return withNames(db, row?.reasons ?? null);
}

export function saveReasons(db: Db, id: number, reasons: Reasons): void {
  sql(db)`UPDATE proposals SET reasons = ${withIds(db, reasons)} WHERE id = ${id}`.run();
}

export function hasApprovedAny(db: Db): boolean {
  return sql(db)`SELECT 1 FROM proposals WHERE state = 'approved' LIMIT 1`.column().length > 0;
}

export function saveOffer(db: Db, id: number, offer: Proposal["offer"]): void {
  sql(db)`UPDATE proposals SET offer = ${withIds(db, offer)} WHERE id = ${id}`.run();
}

export function pendingIds(db: Db, date: IsoDate): number[] {
  return sql(db)`SELECT id FROM proposals WHERE state = 'pending' AND date = ${date}`.column();
}
