import type { Db } from "../database/sql.ts";

/** Format 3's records of what happened: a booking's steps, a request's endings, closed days' bills, and promises. */
export function upgradeEvents(db: Db): void {
  upgradeBookings(db);
  upgradeRequests(db);
  upgradePromises(db);
  db.exec(`
    CREATE TABLE bills (
      id INTEGER PRIMARY KEY, date TEXT NOT NULL, at INTEGER NOT NULL, actor TEXT NOT NULL, cause TEXT NOT NULL, bill TEXT
    ) STRICT;
    CREATE INDEX bills_by_date ON bills (date);

    CREATE TABLE unsettled_days (date TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
    INSERT INTO unsettled_days
      SELECT date FROM days UNION SELECT date FROM requests UNION SELECT date FROM bookings
      UNION SELECT date FROM visits;

    UPDATE days SET planned_inputs = 'upgraded' WHERE planned_inputs IS NOT NULL AND NOT stale;
    -- What takes the desk's own rules is done when it next opens this database. The mark is the format that it had.
    INSERT OR REPLACE INTO marks SELECT 'upgraded', user_version FROM pragma_user_version WHERE user_version > 0;
    -- A draft lacks this format's fields, and would have expired that night.
    DELETE FROM drafts;
    DROP TABLE hires;
  `);
  for (const table of ["booking_steps", "endings", "bills"]) {
    for (const change of ["UPDATE", "DELETE"])
      db.exec(`CREATE TRIGGER ${table}_no_${change.toLowerCase()} BEFORE ${change} ON ${table}
        BEGIN SELECT raise(ABORT, '${table} is append-only'); END`);
  }
  // On a night desk, the small hours belong to the day before.
  const withEve = (date: string): string => `SELECT ${date} AS day UNION SELECT date(${date}, '-1 day')`;
  const UNSETTLING = {
    "INSERT ON visits": withEve("NEW.date"),
    "UPDATE ON visits": `${withEve("OLD.date")} UNION ${withEve("NEW.date")}`,
    "DELETE ON visits": withEve("OLD.date"),
    "INSERT ON history": `SELECT date AS day FROM bills WHERE date IN (NEW.date, date(NEW.date, '-1 day'))`,
    "INSERT ON shifts": "SELECT NEW.date AS day",
    "INSERT ON requests": "SELECT NEW.date AS day",
    "INSERT ON endings": "SELECT date AS day FROM requests WHERE id = NEW.request",
    "INSERT ON jobs": "SELECT NEW.date AS day",
    "UPDATE ON jobs": "SELECT NEW.date AS day",
    "INSERT ON booking_steps": "SELECT date AS day FROM bookings WHERE id = NEW.booking",
  };
  for (const [change, days] of Object.entries(UNSETTLING))
    db.exec(`CREATE TRIGGER unsettle_${change.toLowerCase().replaceAll(" ", "_")} AFTER ${change} BEGIN
      INSERT INTO unsettled_days SELECT DISTINCT day FROM (${days}) WHERE day NOT IN unsettled_days; END`);
}

/** A hire kept only where it stood, so it gets the fewest steps that lead there, at the time of its day's approval. */
function upgradeBookings(db: Db): void {
  db.exec(`
    CREATE TABLE bookings (
      id INTEGER PRIMARY KEY AUTOINCREMENT, date TEXT NOT NULL, code TEXT NOT NULL, UNIQUE (date, code)
    ) STRICT;
    CREATE INDEX bookings_by_code ON bookings (code COLLATE NOCASE, date);
    CREATE TABLE booking_steps (
      id INTEGER PRIMARY KEY, booking INTEGER NOT NULL REFERENCES bookings, at INTEGER NOT NULL,
      actor TEXT NOT NULL, step TEXT NOT NULL
    ) STRICT;
    CREATE INDEX steps_by_booking ON booking_steps (booking);
    CREATE INDEX steps_by_slack_user ON booking_steps (step ->> 'slackUser');
    CREATE TABLE booking_needs (step_id INTEGER PRIMARY KEY REFERENCES booking_steps, needs TEXT NOT NULL) STRICT;

    INSERT INTO bookings SELECT id, date, interpreter FROM hires;
    DELETE FROM sqlite_sequence WHERE name = 'bookings';
    INSERT INTO sqlite_sequence SELECT 'bookings', seq FROM sqlite_sequence WHERE name = 'hires';

    -- Format 1 counted on everyone who was on the order of a day that had opened.
    UPDATE hires SET state = 'confirmed' WHERE state IN ('asked', 'silent')
      AND (date, interpreter) IN (SELECT date, interpreter FROM shifts)
      AND date IN (SELECT date FROM days WHERE opened AND terms ->> 'callsAreUnserved');

    UPDATE orders SET lines = (
      SELECT json_group_array(json_set(value, '$.round', 1, '$.fee', iif(value ->> 'action' = 'cancel',
        coalesce((SELECT fee FROM hires WHERE date = orders.date AND interpreter = value ->> 'id'), 0), 0)))
      FROM json_each(lines));
    UPDATE outbox SET subject = 'offer:' || (notice ->> 'id')
    WHERE subject IN (SELECT 'offer:' || id || ':' || round FROM hires);
    -- Managers were chased once for each time to reply, which now goes by its minute.
    INSERT OR IGNORE INTO occasions
      SELECT 'chased:' || date || ':' || (reply_by / 60000), at
      FROM hires JOIN occasions ON name = 'chased:' || date || ':' || reply_by;
  `);
  const add = db.prepare("INSERT INTO booking_steps VALUES (NULL, ?, ?, 'upgrade', ?)");
  const hires = db.prepare(`
    SELECT *, coalesce(called_at, min(
      coalesce((SELECT min(decided_at) FROM proposals WHERE date = hires.date AND state = 'approved'), 0),
      coalesce((SELECT terms ->> '$.open.start' FROM days WHERE date = hires.date), 1e15))) AS at
    FROM hires ORDER BY id`);
  for (const hire of hires.all() as Record<string, string | number | null>[]) {
    const { id, at, state, fee, sent_name: name, slack_user: slackUser } = hire;
    const terms = JSON.parse(String(hire.booking));
    const take = (step: object): unknown => add.run(id, at, JSON.stringify(step)).lastInsertRowid;
    const asked = take({ kind: "ask", terms: { ...terms, tags: [] }, replyBy: hire.reply_by });
    if (terms.tags.length > 0)
      db.prepare("INSERT INTO booking_needs VALUES (?, ?)").run(asked, JSON.stringify([terms.tags, []]));
    const isCancelled = !hire.on_order && state !== "declined";
    if (fee && !isCancelled) {
      const revised = take({ kind: "revise", terms: { ...terms, tags: [] }, question: null, fee });
      db.prepare("INSERT INTO booking_needs VALUES (?, ?)").run(revised, JSON.stringify([terms.tags, []]));
    }
    if (name ?? slackUser) take({ kind: "name", name, slackUser });
    if (state === "confirmed") take({ kind: "confirm" });
    // Who refused was not kept. An agency that still has someone on its order may not know, and so will be told.
    const from = terms.named && hire.on_order ? "interpreter" : "agency";
    if (state === "declined") take({ kind: "decline", from });
    if (state === "silent") take({ kind: "expire" });
    if (isCancelled) take({ kind: "cancel", fee });
  }
}

function upgradeRequests(db: Db): void {
  const zone = String(
    db.prepare("SELECT value ->> '$' FROM settings WHERE name = 'timezone'").pluck().get() ?? "UTC",
  );
  const clock = new Intl.DateTimeFormat("sv-SE", { timeZone: zone, dateStyle: "short", timeStyle: "short" });
  // A visit's turn went by its instant, which moved with the time zone.
  db.function("by_wall_clock", { deterministic: true }, (origin: string) =>
    origin.replace(/^(visit:[^:]+:)(\d+)/, (_, head, instant) => head + clock.format(Number(instant))),
  );
  db.exec(`
    CREATE TABLE endings (
      id INTEGER PRIMARY KEY, request INTEGER NOT NULL REFERENCES requests, at INTEGER NOT NULL, ending TEXT
    ) STRICT;
    CREATE INDEX endings_by_request ON endings (request);

    CREATE TEMP VIEW ended AS SELECT *, state = 'cancelled' AND phone_reason IS 'missed' AS missed,
      (SELECT min(assumed) FROM jobs WHERE request = requests.id AND started_at IS NOT NULL
        AND jobs.state IN ('done', 'unfinished')) AS unseen
    FROM requests WHERE closed_at IS NOT NULL;
    INSERT INTO endings SELECT id, id, closed_at, json_object(
      'outcome', CASE
        WHEN unseen IS NOT NULL OR state = 'done' THEN 'in-person'
        WHEN missed THEN 'unknown'
        WHEN state = 'unserved' THEN 'none'
        ELSE state END,
      'source', iif(coalesce(unseen, state IN ('phone', 'unserved') AND remote_minutes IS NULL OR missed),
        'assumed', 'desk'),
      'at', closed_at, 'by', 'upgrade', 'reason', nullif(phone_reason, 'recorded'),
      'call', json(iif(remote_minutes IS NULL, NULL,
        json_object('service', NULL, 'minutes', remote_minutes, 'isTimed', json('true')))))
    FROM ended;
    DROP VIEW ended;

    ALTER TABLE requests ADD ending INTEGER REFERENCES endings;
    UPDATE requests SET ending = id, state = 'closed' WHERE closed_at IS NOT NULL;
    UPDATE OR IGNORE requests SET origin = by_wall_clock(origin) WHERE listed;
    DROP INDEX requests_open;
    ALTER TABLE requests DROP closed_at;
    ALTER TABLE requests DROP phone_reason;
    ALTER TABLE requests DROP remote_minutes;
    CREATE INDEX requests_open ON requests (id) WHERE ending IS NULL;

    ALTER TABLE jobs ADD remark TEXT;
  `);
}

function upgradePromises(db: Db): void {
  db.exec(`
    CREATE TABLE promises (
      subject TEXT PRIMARY KEY, recipient TEXT NOT NULL, date TEXT NOT NULL, gist TEXT NOT NULL, at INTEGER NOT NULL
    ) STRICT;
    -- Format 1 gave a schedule no subject.
    UPDATE OR IGNORE outbox SET subject = 'timetable:' || (notice ->> 'date') || ':' || (notice ->> 'interpreter')
    WHERE id IN (SELECT max(id) FROM outbox WHERE notice ->> 'kind' = 'timetable'
      GROUP BY notice ->> 'date', notice ->> 'interpreter');
    INSERT INTO promises
      SELECT subject, recipient, date, json_remove(told, '$.number'), created_at
      FROM shifts JOIN outbox ON subject = 'timetable:' || date || ':' || interpreter WHERE told IS NOT NULL;
    ALTER TABLE shifts DROP told;
    ALTER TABLE visit_askers DROP told;

    ALTER TABLE outbox ADD via TEXT NOT NULL DEFAULT 'slack';
    UPDATE jobs SET remark = (
      SELECT notice ->> 'text' FROM outbox
      WHERE notice ->> 'kind' = 'nudge' AND notice ->> 'id' = jobs.id AND notice ->> 'state' = jobs.state
      ORDER BY id DESC LIMIT 1)
    WHERE ended_at IS NULL;
    UPDATE outbox SET notice = json_object('kind', 'job', 'id', notice ->> 'id') WHERE notice ->> 'kind' = 'nudge';
  `);
}
