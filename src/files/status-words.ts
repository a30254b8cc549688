/** What a status says about its row. With nothing set, the row simply stands. */
export interface StatusReading {
  /** Why the row is left out, as it reads after "skipped". */
  skip?: string;
  /** Said of a row that is kept. */
  note?: string;
  /** Some kinds of file keep these rows, and others do not. */
  ended?: "no-show" | "discharged";
}

/** The first pattern that fits decides. They see lower-case words with single spaces between them. */
export type StatusWords = [RegExp, StatusReading][];

const whole = (words: string): RegExp => new RegExp(`^(${words})$`);
/** Anywhere in the status, as in "Canceled by patient", unless it is denied, yet to come, over or about something else. */
const within = (words: string): RegExp =>
  new RegExp(
    `(?<!\\b(not|non|be|never|from|previous|previously|prior|reminder|intermittent) )\\b(${words})\\b`,
  );
const FILLER =
  "and|by|via|patient|pt|manager|supervisor|hr|staff|appointment|appt|visit|request|final|text|sms|email|phone|portal";
/** Nothing but these, as in "Scheduled - confirmed". One strange word beside them could change the meaning. */
const only = (words: string): RegExp => new RegExp(`^((${FILLER}) )*(${words})( (${words}|${FILLER}))*$`);

const CANCELLATION = "(cancel(l?ation)?|withdrawal|recall|deletion|revocation)";
const NOT_CANCELLED_YET = within(
  `${CANCELLATION} ?(request )?(is |was )?(pending|requested|submitted|awaiting|in progress|refused|denied|rejected|declined|withdrawn|retracted|reversed|rescinded|revoked|undone|not \\w+)|cancell?ed (pending|awaiting) approval|^cancellation cancell?ed$|${CANCELLATION} request$|(pending|awaiting|requested|request( to| for)?|submitted( for)?|refused|denied|rejected|declined) ${CANCELLATION}`,
);
const CANCELLED = within(
  "(late|pt|patient)?cancel\\w*|canc(sms|phone)?|cncl|cncld|cnx|cxl|cxld|cxd|cx|deleted|voided|void|removed|withdrawn|withdrew|in err(or)?|duplicate",
);
const NO_SHOW = within(
  "no ?show(ed|s)?(?! (risk|probability|likely))|(did not|didnt|failed to) (attend|show|arrive|keep|come)|missed (appointment|appt|visit)|broken|^(ns|n s|nos|nsh|dna|dnka|fta)$",
);
const STANDS_MEANWHILE: StatusReading = {
  note: "the cancellation has not gone through, so the row was kept.",
};

export const VISIT_STATUSES: StatusWords = [
  [NOT_CANCELLED_YET, STANDS_MEANWHILE],
  [CANCELLED, { skip: "canceled" }],
  [
    whole("can|del|eie|err|error|dc|discontinued|denied|declined|rejected|deceased|expired|blocked"),
    { skip: "canceled" },
  ],
  [
    within(
      "re ?scheduled(?! from)|re ?booked(?! from)|bump(ed)?|postponed|moved(?! (up|from|to (\\w+ )?(room|bed)))|^(re ?schedule|re ?sched|reschd?|rsch|rsc|rs|r s|bmp)$",
    ),
    { skip: "rescheduled" },
  ],
  [within("wait ?list(ed)?|waiting list|^wl$"), { skip: "on the waitlist" }],
  [NO_SHOW, { skip: "a no-show" }],
  [
    within("lwbs|left (without|wo|w o|before) (being )?seen|left not seen|walked out|^(missed|left)$"),
    { skip: "the patient was not seen" },
  ],
  [only("discharged|disch"), { ended: "discharged" }],
  [
    only("proposed|prop|pending|pend|pen|tentative|tent|requested|on hold|hold"),
    { note: "the visit is not final yet, but it is included in the plan." },
  ],
  [
    only(
      "scheduled|sched|schd|sch|booked|book|bkd|overbook(ed)?|planned|future|upcoming|open|new|active|filled|assigned|accepted|approved|(un|not )?confirmed|conf|cnf|reminded|reminder sent|left (message|voicemail)|reinstated|uncancell?ed|not cancell?ed|pre ?registered|registered|arrived( late| early)?|arr|present|(check|checked|chk) ?(in|out)|waiting|ready|triaged|roomed|(in )?exam|in (exam |waiting )?room|with provider|signed|in progress|started|seen|kept|attended|showed|completed?|comp|cmp|fulfilled|finished|done|closed|admitted|pre ?admit(ted)?|(pre ?)?admission|in house|inpatient|outpatient|observation|walk in|ok",
    ),
    {},
  ],
];

export const ENCOUNTER_STATUSES: StatusWords = [
  [NO_SHOW, { ended: "no-show" }],
  [
    within(
      "abandoned|abandon|unanswered|no answer|hung up|hang ?up|not (connected|serviced|answered|filled)|unserviced|unfilled|unfulfilled|timed out|no interpreter|interpreter (unavailable|not available)|before connect\\w*|test call|^(missed|missed call|failed|busy|test)$",
    ),
    { skip: "the call never reached an interpreter" },
  ],
  [
    only(
      "connected|answered|serviced|served|success(ful)?|billed|billable|invoiced|paid|ended|in person|phone|video|remote",
    ),
    {},
  ],
  ...VISIT_STATUSES.map(([pattern, { skip }]): StatusWords[number] => [pattern, { skip }]),
];

export const LEAVE_STATUSES: StatusWords = [
  [NOT_CANCELLED_YET, STANDS_MEANWHILE],
  [CANCELLED, { skip: "canceled" }],
  [
    within(
      `recalled|retracted|revoked|rescinded|reversed|superseded|not (taken|used)|^(can|recall|retract|withdraw|no ?show)$|${CANCELLATION} approved`,
    ),
    { skip: "canceled" },
  ],
  [/\bnot yet\b/, { note: "this leave is not approved yet, but the person is scheduled as off." }],
  [
    within(
      "refused?|denied|deny|declined?|reject(ed)?|disapproved?|not (approved|granted|authori[sz]ed)|turned down|ineligible|^(den|rej|n|no|false|0)$",
    ),
    { skip: "the request was denied" },
  ],
  [
    within(
      "pending|awaiting|waiting|(in|under) review|(for|needs) approval|^(pend|submitted|requested|unapproved|tentative|draft|saved|new|open|in progress|on hold|wait ?listed|sent back)$",
    ),
    { note: "this leave is not approved yet, but the person is scheduled as off." },
  ],
  [
    only(
      "(auto |pre )?approved?|appr|aprv|apprvd|granted|accepted|authori[sz]ed|confirmed|scheduled|booked|planned|active|taken|used|posted|processed|paid|unpaid|(successfully )?completed?|not cancell?ed|sick|ok|y|yes|true|1|x",
    ),
    {},
  ],
];

export const STAFF_STATUSES: StatusWords = [
  [
    whole(
      "(active )?(rehired retiree|retiree rehired?|released to (work|(full )?duty)|(leave|loa|fmla) (ended|completed?))",
    ),
    {},
  ],
  [
    within(
      "pending (termination|resignation|retirement|separation)|(termination|resignation|retirement|separation) pending|on notice|notice (given|period)",
    ),
    { note: "this person is leaving but is still scheduled. Import the roster again after their last day." },
  ],
  [
    within(
      "in ?active|not active|deactivated|disabled|terminated|termination|termed|term (vol|invol)\\w*|resigned|resignation|quit|retired|retiree|retirement|separated|separation|offboarded|exited|released|withdrawn|expired|deleted|removed|ex employee|not employed|dismissed|discharged|fired|laid off|layoff|deceased|former|left|ended|archived|no longer|do not (use|schedule|book)|^(term|t|i|n|no|false|0)$",
    ),
    { skip: "no longer active" },
  ],
  [/\b(return\w*|back) from\b/, {}],
  [
    within(
      "(on)?leave|loa|fmla|maternity|paternity|sabbatical|disability|furlough(ed)?|suspended|suspension|workers comp\\w*|unavailable|not available|^(l|std|ltd)$",
    ),
    { skip: "on leave or suspended" },
  ],
  [
    within("pre ?hire|pending (hire|start)|future hire|applicant|candidate|onboarding|not (yet )?started"),
    { skip: "not started yet" },
  ],
  [
    only(
      "active|assignment|current|employed|working|available|enabled|(re ?)?hired?|new hire|seasonal|payroll eligible|probation(ary)?|regular|exempt|non exempt|hourly|temporary|a|y|yes|true|1|x|(full|part) ?(timer?)?|ft|pt|f|p|fte|staff|employee|permanent|salaried|in house|agency|per diem|prn|casual|contract(or)?|freelancer?|on call|temp|bank",
    ),
    {},
  ],
];
