import { between, folder, whole } from "./kinds.ts";

export const UPKEEP_SETTINGS = {
  solverSeconds: between(0.1, 3600).default(120),
  keepVisitDays: whole(1, 3650).default(90),
  backupFolder: folder,
  keepBackups: whole(1, 365).default(14),
};
