/** The largest case that the engine takes. */
export const LIMITS = {
  periods: 1440,
  interpreters: 5000,
  languages: 1000,
  patientsPerDay: 10_000,
  scenarios: 100_000,
  /** Over all the scenarios of a sample, which is held in memory. */
  patientsPerSample: 1_000_000,
  /** In periods. */
  duration: 10_000,
  /** Beyond this, rounding errors would be worth more than a cent. */
  price: 1_000_000,
  alpha: 1000,
  demandSpread: 2,
} as const;
