/** The city's last 20 working days. */
export const PERIOD = { from: "2026-10-26", to: "2026-11-20" };

export const PENALTIES = { name: "penalties", settings: { planFor: "penalties", staffVideoMinutes: null } };
/** `saves` is the share of one booking per visit's cash that each should save. */
export const THRIFTY = [
  { name: "lowest-bill", settings: { planFor: "lowest-bill", staffVideoMinutes: null }, saves: 0.08 },
  { name: "lowest-bill with video", settings: { planFor: "lowest-bill", staffVideoMinutes: 2 }, saves: 0.11 },
];

export const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
