// A value outside these is read as it stands, with a warning: it is more likely a typo, or in another unit.

type Bounds = [least: number, most: number];

/** In cents. */
export const USUAL_HOURLY_RATE: Bounds = [500, 50_000];
export const USUAL_PER_MINUTE: Bounds = [10, 1500];
/** A minimum of 2 or 8 is in hours. */
export const USUAL_PAID_MINUTES: Bounds = [13, 1440];
export const USUAL_BOOKED_MINUTES: Bounds = [5, 480];
export const USUAL_SESSION_MINUTES: Bounds = [0, 480];
export const USUAL_DAYS_OFF: Bounds = [0, 366];
