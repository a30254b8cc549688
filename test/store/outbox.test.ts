import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../src/store/database/database.ts";
import {
  backlog,
  claimNotice,
  doubtUnsent,
  markFailed,
  markSent,
  queueNotice,
  reviseNotice,
} from "../../src/store/notices/outbox.ts";

const HOLD = 15;

/** Times are small numbers of milliseconds. */
function outboxOf(...subjects: string[]) {
  const db = openDatabase(":memory:");
  onTestFinished(() => void db.close());
  for (const text of subjects) queueNotice(db, text, "U1", { kind: "note", text }, false, 0);
  const claim = (now: number, sender = "a") => claimNotice(db, "slack", sender, now, now + HOLD);
  function fail(now: number, failure: string, retryAt: number) {
    markFailed(db, { id: claim(now)!.id, attempts: 1, failure, failingSince: now }, "a", retryAt);
  }
  return { db, claim, fail };
}

test("a message that is finally sent starts its next edit with no failures", () => {
  const { db, claim, fail } = outboxOf("Job");
  fail(1, "HTTP 503", 10);
  markSent(db, claim(10)!, "a");
  reviseNotice(db, "Job");
  expect(claim(11)).toMatchObject({ attempts: 0, failure: null, failingSince: null, inDoubt: false });
});

test("a change does not cut short the wait before a retry", () => {
  const { db, claim, fail } = outboxOf("Job");
  fail(1, "HTTP 503", 10);
  reviseNotice(db, "Job");
  expect([claim(9), claim(10)?.subject]).toEqual([undefined, "Job"]);
});

test("a sender that was taken over can neither finish the message nor give it up", () => {
  const { db, claim } = outboxOf("Job");
  const stalled = claim(1, "a")!;
  claim(1 + HOLD, "b");
  markSent(db, stalled, "a");
  markFailed(db, { ...stalled, failure: "too late" }, "a", null);
  expect(backlog(db, "slack")).toEqual({ waiting: 1, failingSince: null, failure: null });
});

test("a restore frees what a sender was holding, and has it looked for first", () => {
  const { db, claim } = outboxOf("Job");
  claim(1);
  doubtUnsent(db);
  expect(claim(2, "b")?.inDoubt).toBe(true);
});

test("the backlog names the failure that has lasted longest", () => {
  const { db, fail } = outboxOf("First", "Second", "Third");
  fail(1, "older", 100);
  fail(2, "newer", 100);
  expect(backlog(db, "slack")).toEqual({ waiting: 3, failingSince: 1, failure: "older" });
});
