// Changes to the office itself.
import { HOUR } from "../../../src/domain/time.ts";
import type { Month } from "../month.ts";
import { ratesOf, sitesWith, ZONES } from "../office.ts";
import type { Kind } from "./kind.ts";

const importRates = (month: Month) => month.import("rates", ratesOf(month.agencies, month.perMinute));

async function set(month: Month, settings: object) {
  await month.import("settings", JSON.stringify(settings));
  return JSON.stringify(settings);
}

export const renameSite: Kind = {
  play(month) {
    const name = month.secondSite === "East" ? "Riverside" : "East";
    month.books.rename("site", month.secondSite, name);
    month.secondSite = name;
    return set(month, { sites: sitesWith(name) });
  },
};

export const renameAgency: Kind = {
  draw: ({ upTo }) => ({ which: upTo(3) }),
  async play(month, { which }) {
    const agency = month.agencies[which];
    const name = agency.name.endsWith(" Group") ? agency.name.replace(" Group", "") : `${agency.name} Group`;
    month.books.rename("agency", agency.name, name);
    agency.name = name;
    await importRates(month);
    return name;
  },
};

export const changeRates: Kind = {
  draw: ({ pick, upTo }) => ({ which: upTo(3), rise: pick(-4, 4, 12), perMinute: pick(0.8, 1, 2) }),
  async play(month, { which, rise, perMinute }) {
    const agency = month.agencies[which];
    agency.hourly += rise;
    month.perMinute = perMinute;
    await importRates(month);
    return `${agency.name} $${agency.hourly}, calls $${perMinute}`;
  },
};

export const changeHours: Kind = {
  draw: ({ pick }) => ({ closes: pick("14:00", "15:00", "16:00", "16:00", "17:00") }),
  play(month, { closes }) {
    const { settings } = month.desk;
    if (settings.opens === settings.closes) return;
    month.touched.hours = true;
    return set(month, { closes });
  },
};

export const changeZone: Kind = {
  draw: ({ pick }) => ({ timezone: pick(...ZONES) }),
  play(month, { timezone }) {
    month.touched.hours = true;
    month.zone = timezone;
    month.zoneChangedAt = month.now;
    return set(month, { timezone });
  },
};

export const stop: Kind = {
  draw: ({ pick }) => ({ hours: pick(0.5, 3, 9, 18, 40) }),
  async play(month, { hours }) {
    await month.stop(month.now + hours * HOUR);
    return `for ${hours} hours`;
  },
};
