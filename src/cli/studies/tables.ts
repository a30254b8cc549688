import type { Gap, Performance, Study } from "../../desk/solver/case-files.ts";

/** A study's results as people read them, in a terminal or a spreadsheet. */
export interface StudyTable {
  /** For the file. */
  name: string;
  title: string;
  head: string[];
  rows: string[][];
}

type Columns<Row> = Record<string, (row: Row) => string | number>;

export const METHOD_NAMES = {
  evp: "EVP",
  "tabu-published": "Tabu, as published",
  tabu: "Tabu, default",
  saa: "SAA",
} as const;

function tableOf<Row>(name: string, title: string, rows: readonly Row[], columns: Columns<Row>): StudyTable {
  const cell = (value: string | number): string => (typeof value === "number" ? value.toFixed(2) : value);
  const readers = Object.values(columns);
  return {
    name,
    title,
    head: Object.keys(columns),
    rows: rows.map((row) => readers.map((read) => cell(read(row)))),
  };
}

const GAP: Columns<Gap> = {
  Gap: (row) => row.gap,
  "Gap %": (row) => row.gapPercent,
  "Gap s.e.": (row) => row.gapError,
  "95% from": (row) => row.gapLow,
  "From %": (row) => row.gapLowPercent,
  "95% to": (row) => row.gapHigh,
  "To %": (row) => row.gapHighPercent,
};

const SERVICE: Columns<Performance> = {
  "Wait, all day": (row) => row.totalWait,
  "Outpatient wait": (row) => row.outpatientWait,
  "Emergency wait": (row) => row.emergencyWait,
  "Outpatients served %": (row) => row.outpatientService,
  "Emergencies served %": (row) => row.emergencyService,
};

const HIRED: Columns<{ hires: string[] }> = { Hires: (row) => `${row.hires.length}` };

function costColumns(rows: readonly Performance[]): Columns<Performance> {
  return {
    Cost: (row) => row.cost,
    Fixed: (row) => row.fixed,
    Variable: (row) => row.variable,
    Overtime: (row) => row.overtime,
    Waiting: (row) => row.waiting,
    ...(rows.some(({ phone }) => phone !== undefined) && { Phone: (row: Performance) => row.phone ?? 0 }),
  };
}

export type StudyOf<Name extends Study["study"]> = Extract<Study, { study: Name }>;
type RowOf<Name extends Study["study"]> = StudyOf<Name>["rows"][number];

function saaTables({ rows, replications }: StudyOf<"saa">): StudyTable[] {
  const size: Columns<RowOf<"saa">> = { S: (row) => `${row.scenarios}` };
  return [
    tableOf("saa-bounds", `Bounds from ${replications} samples (the paper's Table 2)`, rows, {
      ...size,
      "Fresh days": (row) => `${row.freshScenarios}`,
      Seconds: (row) => row.seconds,
      "Lower bound": (row) => row.lowerBound,
      "Lower s.e.": (row) => row.lowerError,
      "Upper bound": (row) => row.upperBound,
      "Upper s.e.": (row) => row.upperError,
      ...HIRED,
      Proved: (row) => (row.proved ? "yes" : "no"),
    }),
    tableOf("saa-gaps", "Optimality gaps (the paper's Table 3)", rows, { ...size, ...GAP }),
  ];
}

function tabuTables({ rows, lowerBound }: StudyOf<"tabu">): StudyTable[] {
  const setting: Columns<RowOf<"tabu">> = {
    Search: (row) => row.search,
    "Start S": (row) => `${row.startScenarios}`,
    "Search S": (row) => `${row.scenarios}`,
  };
  const gapTitle = `Gaps to the lower bound of ${lowerBound.mean.toFixed(2)} (the paper's Table 6)`;
  return [
    tableOf("tabu-results", "Tabu search (the paper's Table 5)", rows, {
      ...setting,
      "Search cost": (row) => row.searchCost,
      Seconds: (row) => row.seconds,
      "Upper bound": (row) => row.upperBound,
      "Upper s.e.": (row) => row.upperError,
      ...HIRED,
    }),
    tableOf("tabu-gaps", gapTitle, rows, { ...setting, ...GAP }),
  ];
}

function compareTables(study: StudyOf<"compare">): StudyTable[] {
  const { rows, freshScenarios } = study;
  const method: Columns<RowOf<"compare">> = { Method: (row) => METHOD_NAMES[row.method] };
  const values = [
    { name: "The stochastic solution", ...study.valueOfStochasticSolution },
    { name: "Perfect information", ...study.valueOfPerfectInformation },
  ];
  return [
    tableOf(
      "compare-costs",
      `Costs on ${freshScenarios} fresh days, with foresight (the paper's Figure 6)`,
      rows,
      {
        ...method,
        ...HIRED,
        Cost: (row) => row.cost,
        Spread: (row) => row.spread,
        "Below EVP %": (row) => row.belowEvp,
        "Under simple": (row) => row.simpleCost,
      },
    ),
    tableOf("compare-terms", "What makes up those costs", rows, { ...method, ...costColumns(rows) }),
    tableOf("compare-service", "Waits in periods, and service levels", rows, { ...method, ...SERVICE }),
    tableOf("compare-values", "What each is worth in a day", values, {
      "Value of": (row) => row.name,
      Estimate: (row) => row.mean,
      "s.e.": (row) => row.standardError,
    }),
  ];
}

function sensitivityTables({ rows }: StudyOf<"sensitivity">): StudyTable[] {
  const step: Columns<RowOf<"sensitivity">> = {
    Parameter: (row) => row.parameter,
    Factor: (row) => row.factor.toFixed(1),
  };
  const byLanguage = Object.keys(rows[0]?.hiresByLanguage ?? {}).map((language) => [
    `Hired: ${language}`,
    (row: RowOf<"sensitivity">) => `${row.hiresByLanguage[language]}`,
  ]);
  return [
    tableOf("sensitivity-hires", "Hires by language (the paper's Figures 7 to 11)", rows, {
      ...step,
      ...HIRED,
      ...Object.fromEntries(byLanguage),
    }),
    tableOf("sensitivity-costs", "Costs on fresh days, under simple", rows, {
      ...step,
      ...costColumns(rows),
    }),
    tableOf("sensitivity-service", "Waits in periods, and service levels", rows, { ...step, ...SERVICE }),
  ];
}

export function tablesOf(study: Study): StudyTable[] {
  switch (study.study) {
    case "saa":
      return saaTables(study);
    case "tabu":
      return tabuTables(study);
    case "compare":
      return compareTables(study);
    case "sensitivity":
      return sensitivityTables(study);
  }
}
