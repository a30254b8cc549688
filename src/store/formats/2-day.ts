import type { Db } from "../database/sql.ts";

// biome-ignore lint/suspicious/noExplicitAny: format 1's JSON has no types in this release
type Old = any;

/** Format 2's day: bookings that need no name on the roster, visits for two, call-outs and corrections. */
export function upgradeDay(db: Db): void {
  const rebuild = (table: string, columns: string, values: string): void => {
    db.exec(`CREATE TABLE rebuilt (${columns}) STRICT; INSERT INTO rebuilt SELECT ${values} FROM ${table};
      DROP TABLE ${table}; ALTER TABLE rebuilt RENAME TO ${table};`);
  };
  rebuild(
    "hires",
    `id INTEGER PRIMARY KEY AUTOINCREMENT, date TEXT NOT NULL, interpreter TEXT NOT NULL,
      state TEXT NOT NULL CHECK (state IN ('asked', 'confirmed', 'declined', 'silent', 'released')),
      on_order INTEGER NOT NULL, reply_by INTEGER, called_at INTEGER, round INTEGER NOT NULL, booking TEXT NOT NULL,
      sent_name TEXT, slack_user TEXT, fee INTEGER NOT NULL, UNIQUE (date, interpreter)`,
    "*, 'null', NULL, NULL, 0",
  );
  rebuild(
    "shifts",
    `date TEXT NOT NULL, interpreter TEXT NOT NULL, shift TEXT NOT NULL, inpatient TEXT,
      attendances TEXT NOT NULL, told TEXT, PRIMARY KEY (date, interpreter)`,
    "*",
  );
  rebuild(
    "slots",
    `date TEXT NOT NULL, ticket TEXT NOT NULL, interpreter TEXT NOT NULL, starts_at INTEGER NOT NULL,
      ends_at INTEGER NOT NULL, PRIMARY KEY (date, ticket, interpreter)`,
    "*",
  );
  rebuild(
    "jobs",
    `id INTEGER PRIMARY KEY AUTOINCREMENT, request INTEGER NOT NULL REFERENCES requests,
      interpreter TEXT NOT NULL, state TEXT NOT NULL, given_at INTEGER NOT NULL, started_at INTEGER, ended_at INTEGER,
      date TEXT NOT NULL, due_at INTEGER NOT NULL, call_out TEXT, assumed INTEGER NOT NULL`,
    "*, (SELECT date FROM requests WHERE id = request), given_at, NULL, 0",
  );
  db.exec(`
    CREATE INDEX hires_asked ON hires (reply_by) WHERE state = 'asked';
    CREATE INDEX hires_by_interpreter ON hires (interpreter, date);
    CREATE INDEX hires_by_slack_user ON hires (slack_user) WHERE slack_user IS NOT NULL;
    CREATE INDEX jobs_by_request ON jobs (request);
    CREATE INDEX jobs_by_date ON jobs (date);
    CREATE UNIQUE INDEX one_job_each ON jobs (interpreter) WHERE ended_at IS NULL;

    ALTER TABLE requests ADD room TEXT;
    ALTER TABLE requests ADD needs TEXT NOT NULL DEFAULT '[]';
    ALTER TABLE requests ADD in_person INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE requests ADD interpreter_count INTEGER NOT NULL DEFAULT 1;
    ALTER TABLE requests ADD minutes INTEGER;
    ALTER TABLE requests ADD requeued_at INTEGER;
    ALTER TABLE requests ADD remote_minutes INTEGER;
    CREATE INDEX requests_by_ticket ON requests (ticket);

    CREATE TABLE visit_askers (
      ticket TEXT PRIMARY KEY, origin TEXT NOT NULL UNIQUE, requester TEXT NOT NULL, room TEXT, told TEXT
    ) STRICT;
    CREATE TABLE calendar_events (
      date TEXT NOT NULL, reader TEXT NOT NULL, uid TEXT NOT NULL, event TEXT NOT NULL, sequence INTEGER NOT NULL,
      PRIMARY KEY (date, reader, uid)
    ) STRICT;

    CREATE TABLE occasions (name TEXT PRIMARY KEY, at INTEGER NOT NULL) STRICT;
    -- Both are worked out again when they are next asked for.
    DELETE FROM drafts WHERE kind = 'edit';
    UPDATE proposals SET reasons = NULL;

    UPDATE days SET planned_inputs = 'upgraded' WHERE planned_inputs IS NOT NULL AND NOT stale;
  `);
  upgradeJson(db);
}

function rewrite(db: Db, table: string, column: string, change: (value: Old, row: Old) => unknown): void {
  const update = db.prepare(`UPDATE ${table} SET ${column} = ? WHERE rowid = ?`);
  for (const row of db
    .prepare(`SELECT rowid AS place, * FROM ${table} WHERE ${column} IS NOT NULL`)
    .all() as Old[])
    update.run(JSON.stringify(change(JSON.parse(row[column]), row)), row.place);
}

function upgradeJson(db: Db): void {
  const posted = db.prepare("SELECT shift FROM shifts WHERE date = ? AND interpreter = ?").pluck();
  const ordered = db
    .prepare(
      `SELECT value FROM orders, json_each(lines) WHERE date = ? AND value ->> 'id' = ? ORDER BY number DESC`,
    )
    .pluck();
  const rostered =
    db.prepare(`SELECT id, name, 'part-time' AS type, languages, agency, coalesce(fixed_cost, 0) AS fixedCost,
      coalesce(included_minutes, 0) AS includedMinutes, hourly_rate AS hourlyRate FROM interpreters WHERE id = ?`);
  const extentOf = (spans: Old[]): Old => ({ start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 });
  const shiftOf = (shift: Old): Old => ({
    ...shift,
    site: null,
    tags: [],
    sheet: null,
    callOutMinutes: null,
    paidBy: "load",
    incrementMinutes: 0,
    window: shift.type === "part-time" ? extentOf(shift.spans) : null,
  });
  // A hire was only an id. Its terms are those of its day's shift, or else of its order and the roster.
  const bookingOf = (date: string, id: string): Old => {
    const person: Old = rostered.get(id);
    const spans = JSON.parse((ordered.get(date, id) as string) ?? "{}").spans ?? [];
    const shift = JSON.parse((posted.get(date, id) as string) ?? "null") ?? {
      ...person,
      languages: JSON.parse(person.languages),
      spans,
      leavesAt: extentOf(spans).end,
    };
    return {
      ...shiftOf({ ...shift, type: "part-time" }),
      named: true,
      cancellation: null,
      bill: shift.fixedCost,
    };
  };
  const figuresOf = (figures: Old): Old =>
    figures && {
      ...figures,
      costs: { ...figures.costs, remotePenalty: 0 },
      goodDay: { cash: figures.costs.fixed },
    };
  const planOf = (date: string, plan: Old): Old => {
    if (!plan) return plan;
    const { hires, figures, ...rest } = plan;
    return {
      ...rest,
      bookings: hires.map((id: string) => bookingOf(date, id)),
      figures: figuresOf(figures),
      unattended: [],
    };
  };

  rewrite(db, "hires", "booking", (_, { date, interpreter }) => bookingOf(date, interpreter));
  rewrite(db, "proposals", "booked", (ids, { date }) => ids.map((id: string) => bookingOf(date, id)));
  rewrite(db, "proposals", "approved", (plan, { date }) => planOf(date, plan));
  rewrite(db, "proposals", "offer", ({ best, leaner, safer, goal, ...offer }, { date }) => ({
    ...offer,
    best: planOf(date, best),
    leaner: planOf(date, leaner),
    safer: planOf(date, safer),
    goal: goal && { ...goal, plan: planOf(date, goal.plan) },
  }));
  rewrite(db, "shifts", "shift", shiftOf);
  rewrite(db, "orders", "lines", (lines) =>
    lines.map((line: Old) => ({ ...line, named: true, site: null, needs: [], sheet: null })),
  );
  rewrite(db, "days", "terms", ({ phone, typicalMinutes, ...terms }) => ({
    ...terms,
    typicalMinutes: { ...typicalMinutes, routine: typicalMinutes.outpatient },
    remote: phone
      ? [{ mode: "phone", languages: phone.languages ?? "spoken", perMinute: phone.centsPerMinute }]
      : [],
    remotePenalty: { emergency: 0, routine: 0, inPerson: 0 },
    maxWaitMinutes: null,
    walkMinutes: 0,
    driveMinutes: 0,
    noShowMinutes: 0,
    answerMinutes: 0,
    atOnceMinutes: terms.periodMinutes - 1e-6,
    callsAreUnserved: true,
  }));
}
