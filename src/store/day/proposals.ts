import type { Proposal, ProposalDraft, Reasons } from "../../domain/proposal.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { type Db, Fragment, sql } from "../database/sql.ts";

const FIELDS = new Fragment(`id, date, state, reason, seed, booked, warnings, offer, created_at AS createdAt,
  decided_by AS decidedBy, decided_at AS decidedAt, remark, approved`);
const SHAPE = { json: ["booked", "warnings", "offer", "approved"] };

export function loadProposal(db: Db, id: number): Proposal | undefined {
  return sql(db)`SELECT ${FIELDS} FROM proposals WHERE id = ${id}`.one(SHAPE);
}

/** Oldest first. */
export function proposalsOn(db: Db, date: IsoDate): Proposal[] {
  return sql(db)`SELECT ${FIELDS} FROM proposals WHERE date = ${date} ORDER BY id`.all(SHAPE);
}

export function pendingProposals(db: Db): Proposal[] {
  return sql(db)`SELECT ${FIELDS} FROM proposals WHERE state = 'pending' ORDER BY date`.all(SHAPE);
}

export function pendingProposal(db: Db, date: IsoDate): Proposal | undefined {
  return sql(db)`SELECT ${FIELDS} FROM proposals WHERE state = 'pending' AND date = ${date}`.one(SHAPE);
}

export function isApproved(db: Db, date: IsoDate): boolean {
  return (
    sql(db)`SELECT 1 FROM proposals WHERE date = ${date} AND state = 'approved' LIMIT 1`.column().length > 0
  );
}

export function addProposal(db: Db, draft: ProposalDraft, engineCase: object | null, now: Instant): Proposal {
  return sql(db)`
    INSERT INTO proposals (date, state, reason, seed, booked, warnings, offer, created_at, engine_case)
    VALUES (${draft.date}, 'pending', ${draft.reason}, ${draft.seed}, ${draft.booked}, ${draft.warnings},
      ${draft.offer}, ${now}, ${engineCase})
    RETURNING ${FIELDS}`.one(SHAPE) as Proposal;
}

export type Verdict = Pick<Proposal, "state" | "decidedBy" | "decidedAt" | "remark" | "approved">;

/** Only a pending proposal can be settled, so of two clicks one finds nothing to change. */
export function settleProposal(db: Db, id: number, verdict: Verdict): boolean {
  return sql(db)`
    UPDATE proposals SET state = ${verdict.state}, decided_by = ${verdict.decidedBy},
      decided_at = ${verdict.decidedAt}, remark = ${verdict.remark}, approved = ${verdict.approved}
    WHERE id = ${id} AND state = 'pending'`.run();
}

/** Null once the day's details have been purged. */
export function savedCase<T>(db: Db, id: number): T | null {
  return JSON.parse(
    sql(db)`SELECT engine_case FROM proposals WHERE id = ${id}`.column<string>()[0] ?? "null",
  );
}

export function savedReasons(db: Db, id: number): Reasons | null {
  return JSON.parse(sql(db)`SELECT reasons FROM proposals WHERE id = ${id}`.column<string>()[0] ?? "null");
}

export function saveReasons(db: Db, id: number, reasons: Reasons): void {
  sql(db)`UPDATE proposals SET reasons = ${reasons} WHERE id = ${id}`.run();
}

export function hasApprovedAny(db: Db): boolean {
  return sql(db)`SELECT 1 FROM proposals WHERE state = 'approved' LIMIT 1`.column().length > 0;
}

export function saveOffer(db: Db, id: number, offer: Proposal["offer"]): void {
  sql(db)`UPDATE proposals SET offer = ${offer} WHERE id = ${id}`.run();
}
