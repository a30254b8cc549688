/** Instants are milliseconds since 1970, dates are the hospital's, and money is whole cents. */
export const FORMAT_1 = `
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  CREATE TABLE marks (name TEXT PRIMARY KEY, value INTEGER NOT NULL) STRICT;

  -- In the next three tables, "imported" is the row as a file last gave it, so that an import can tell
  -- what the file changed from what the desk did.
  CREATE TABLE interpreters (
    id TEXT PRIMARY KEY,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    type TEXT NOT NULL CHECK (type IN ('full-time', 'part-time')),
    languages TEXT NOT NULL,
    days TEXT,
    hours TEXT,
    fixed_cost INTEGER,
    included_minutes REAL,
    hourly_rate INTEGER NOT NULL,
    email TEXT,
    agency TEXT,
    active INTEGER NOT NULL,
    from_desk INTEGER NOT NULL,
    imported TEXT
  ) STRICT;

  CREATE TABLE visits (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    ticket TEXT NOT NULL,
    reference TEXT,
    date TEXT NOT NULL,
    time INTEGER,
    type TEXT NOT NULL CHECK (type IN ('inpatient', 'outpatient')),
    language TEXT NOT NULL,
    location TEXT,
    until TEXT,
    interpreter TEXT,
    cover TEXT,
    active INTEGER NOT NULL,
    from_desk INTEGER NOT NULL,
    imported TEXT
  ) STRICT;
  CREATE INDEX visits_by_last_day ON visits (coalesce(until, date));
  CREATE INDEX visits_by_ticket ON visits (ticket, date);
  CREATE INDEX visits_by_reference ON visits (reference);
  CREATE INDEX visits_by_location ON visits (location);

  -- The dates for which a patient list has come, even one with nobody on it.
  CREATE TABLE lists (date TEXT PRIMARY KEY) STRICT;

  CREATE TABLE absences (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    interpreter TEXT NOT NULL REFERENCES interpreters,
    date TEXT NOT NULL,
    until TEXT,
    hours TEXT,
    active INTEGER NOT NULL,
    from_desk INTEGER NOT NULL,
    imported TEXT
  ) STRICT;

  CREATE TABLE links (
    interpreter TEXT PRIMARY KEY REFERENCES interpreters,
    slack_user TEXT NOT NULL UNIQUE,
    by_manager INTEGER NOT NULL
  ) STRICT;

  -- On the wall clock, as the file gave it: a report's times need not all exist in the hospital's zone.
  CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    date TEXT NOT NULL,
    time INTEGER NOT NULL,
    language TEXT NOT NULL,
    minutes INTEGER,
    type TEXT NOT NULL
  ) STRICT;
  CREATE INDEX history_by_time ON history (date, time);

  CREATE TABLE visit_counts (
    date TEXT NOT NULL,
    language TEXT NOT NULL,
    type TEXT NOT NULL,
    visits INTEGER NOT NULL,
    PRIMARY KEY (date, language, type)
  ) STRICT;

  CREATE TABLE dropped_files (digest TEXT PRIMARY KEY) STRICT;

  CREATE TABLE days (
    date TEXT PRIMARY KEY,
    evening TEXT CHECK (evening IN ('done', 'failed')),
    planned_inputs TEXT,
    stale INTEGER NOT NULL,
    opened INTEGER NOT NULL,
    terms TEXT
  ) STRICT;

  CREATE TABLE proposals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    date TEXT NOT NULL,
    state TEXT NOT NULL CHECK (state IN ('pending', 'approved', 'rejected', 'outdated')),
    reason TEXT NOT NULL,
    seed INTEGER NOT NULL,
    booked TEXT,
    warnings TEXT NOT NULL,
    offer TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    decided_by TEXT,
    decided_at INTEGER,
    remark TEXT,
    approved TEXT,
    reasons TEXT,
    engine_case TEXT
  ) STRICT;
  CREATE INDEX proposals_by_date ON proposals (date);
  CREATE UNIQUE INDEX one_pending_proposal ON proposals (date) WHERE state = 'pending';

  CREATE TABLE hires (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    date TEXT NOT NULL,
    interpreter TEXT NOT NULL REFERENCES interpreters,
    state TEXT NOT NULL CHECK (state IN ('asked', 'confirmed', 'declined', 'silent', 'released')),
    on_order INTEGER NOT NULL,
    reply_by INTEGER,
    called_at INTEGER,
    round INTEGER NOT NULL,
    UNIQUE (date, interpreter)
  ) STRICT;
  CREATE INDEX hires_asked ON hires (reply_by) WHERE state = 'asked';

  CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    date TEXT NOT NULL,
    number INTEGER NOT NULL,
    lines TEXT NOT NULL,
    UNIQUE (date, number)
  ) STRICT;

  -- Who works on a day, on the pay of that day, and what they were last told about it.
  CREATE TABLE shifts (
    date TEXT NOT NULL,
    interpreter TEXT NOT NULL REFERENCES interpreters,
    shift TEXT NOT NULL,
    inpatient TEXT,
    attendances TEXT NOT NULL,
    told TEXT,
    PRIMARY KEY (date, interpreter)
  ) STRICT;

  CREATE TABLE slots (
    date TEXT NOT NULL,
    ticket TEXT NOT NULL,
    interpreter TEXT NOT NULL REFERENCES interpreters,
    starts_at INTEGER NOT NULL,
    ends_at INTEGER NOT NULL,
    PRIMARY KEY (date, ticket)
  ) STRICT;

  CREATE TABLE requests (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    origin TEXT NOT NULL UNIQUE,
    ticket TEXT NOT NULL,
    date TEXT NOT NULL,
    urgency TEXT NOT NULL CHECK (urgency IN ('emergency', 'routine')),
    language TEXT NOT NULL,
    place TEXT,
    requester TEXT,
    listed INTEGER NOT NULL,
    arrived_at INTEGER NOT NULL,
    state TEXT NOT NULL,
    closed_at INTEGER,
    phone_reason TEXT,
    admitted_as TEXT
  ) STRICT;
  CREATE INDEX requests_by_date ON requests (date);
  CREATE INDEX requests_open ON requests (id) WHERE closed_at IS NULL;

  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    request INTEGER NOT NULL REFERENCES requests,
    interpreter TEXT NOT NULL REFERENCES interpreters,
    state TEXT NOT NULL,
    given_at INTEGER NOT NULL,
    started_at INTEGER,
    ended_at INTEGER
  ) STRICT;
  CREATE INDEX jobs_by_request ON jobs (request);
  CREATE UNIQUE INDEX one_job_each ON jobs (interpreter) WHERE ended_at IS NULL;
  CREATE UNIQUE INDEX one_interpreter_each ON jobs (request) WHERE ended_at IS NULL;

  CREATE TABLE outbox (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    subject TEXT NOT NULL UNIQUE,
    token TEXT NOT NULL,
    recipient TEXT NOT NULL,
    notice TEXT NOT NULL,
    urgent INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    revision INTEGER NOT NULL DEFAULT 1,
    due_at INTEGER,
    held_by TEXT,
    held_until INTEGER NOT NULL DEFAULT 0,
    attempts INTEGER NOT NULL DEFAULT 0,
    in_doubt INTEGER NOT NULL DEFAULT 0,
    channel TEXT,
    ts TEXT,
    file_id TEXT,
    digest TEXT,
    failure TEXT
  ) STRICT;
  CREATE INDEX outbox_due ON outbox (due_at) WHERE due_at IS NOT NULL;
  CREATE INDEX outbox_by_recipient ON outbox (recipient);

  CREATE TABLE drafts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    owner TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    content TEXT NOT NULL
  ) STRICT;

  CREATE TABLE audit (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    at INTEGER NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    detail TEXT NOT NULL
  ) STRICT;
  CREATE TRIGGER audit_never_changes BEFORE UPDATE ON audit
    BEGIN SELECT raise(ABORT, 'the audit trail is append-only'); END;
  CREATE TRIGGER audit_never_shrinks BEFORE DELETE ON audit
    BEGIN SELECT raise(ABORT, 'the audit trail is append-only'); END;
  `;
