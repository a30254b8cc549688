import { blankPlace, listedPlaces, type Place } from "../../domain/place.ts";
import { fold } from "../../domain/suggest.ts";
import { type Db, sql } from "../database/sql.ts";
import { loadSettings } from "./settings.ts";

// The settings `sites` and `places` say which places there are, and where. Only their details are kept here.

type Details = Omit<Place, "place" | "site">;

export function storedPlaces(db: Db): Place[] {
  return listedPlaces(loadSettings(db)).map((place) => ({ ...place, ...detailsOf(db, place.place) }));
}

/** In any case. A place that the settings do not list has nothing but its name. */
export function placeCalled(db: Db, name: string): Place {
  const wanted = fold(name);
  const listed = listedPlaces(loadSettings(db)).find(({ place }) => fold(place) === wanted);
  return listed ? { ...listed, ...detailsOf(db, name) } : blankPlace(name);
}

function detailsOf(db: Db, name: string): Details | undefined {
  return sql(db)`SELECT address, contact, notify, cost_center AS costCenter
    FROM place_details WHERE place = ${fold(name)}`.one<Details>();
}

/** Saves all but its site. The place shows once the settings list it. */
export function savePlaceDetails(db: Db, { place, address, contact, notify, costCenter }: Place): void {
  sql(db)`INSERT OR REPLACE INTO place_details
    VALUES (${fold(place)}, ${address}, ${contact}, ${notify}, ${costCenter})`.run();
}

export function forgetPlaceDetails(db: Db, name: string): void {
  sql(db)`DELETE FROM place_details WHERE place = ${fold(name)}`.run();
}
