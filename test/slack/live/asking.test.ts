// Whatever staff type, they get a request or the form, and the phone number.
import { describe, expect, test } from "vitest";
import { requestsBetween } from "../../../src/store/day/requests.ts";
import { visitsOn } from "../../../src/store/records/visits.ts";
import { DAY } from "../../hospital.ts";
import { textOf } from "../office.ts";
import { having, openDay, STAFF } from "./day.ts";

const places = ["ICU", "Radiology", "Ward 4"];
const staffed = () => openDay({ roster: STAFF, patients: null, settings: { places } });

test("the words can come in any order, with a room and needs", async () => {
  const day = await staffed();
  const understood = {
    "spanish ER": { language: "spa", place: "ED", urgency: "emergency" },
    "spanish ICU stat": { place: "ICU", urgency: "emergency" },
    "spanish ED room 4": { place: "ED", room: "room 4" },
    "Need Somali in the emergency room, bed #12b!": { language: "som", place: "ED", room: "bed 12B" },
    "ward 4 spanish female in person": {
      place: "Ward 4",
      urgency: "routine",
      needs: ["female"],
      inPerson: true,
    },
    "routine somali ED": { urgency: "routine" },
  };
  for (const [words, request] of Object.entries(understood)) {
    expect(await day.ask(words), words).toContain("dial 4400");
    expect(requestsBetween(day.desk.db, DAY).at(-1), words).toMatchObject(request);
  }
  expect(requestsBetween(day.desk.db, DAY)).toHaveLength(6);
});

test("a need chooses the interpreter, and the job shows it, the room and who asked", async () => {
  const day = await staffed();
  await day.ask("spanish ED bed 12 female");
  expect(day.holders("R1")).toEqual(["F4"]);
  expect(textOf(day.job("F4", "R1"))).toMatch(
    /Spanish, ED, bed 12[\s\S]*Needs: female[\s\S]*<@UNURSE> asked/,
  );
});

describe("an unknown", () => {
  test.each([
    ["language", "blorvian ED", { Language: "Spanish" }],
    ["language", "chinese ED", { Language: "Spanish" }],
    ["place", "spanish L&D stat", { Where: "ICU" }],
  ])("%s (%s) is still a request, which a manager completes", async (missing, words, answers) => {
    const day = await staffed();
    const alerts = await day.pushes(day.manager, async () =>
      expect(await day.ask(words)).toMatch(new RegExp(`did not recognize the ${missing}[\\s\\S]*dial 4400`)),
    );
    expect(alerts).toEqual(having(`lacks the ${missing}`));
    expect(textOf(day.posted("lacks"))).toContain("<@UNURSE> asked at 08:00");
    expect(day.holders("R1")).toEqual([]);

    await day.manager.click(day.posted("lacks"), "Complete");
    expect(await day.pushes(day.nurse, () => day.manager.submit(answers))).toEqual(
      having("Your request is complete"),
    );
    expect(day.holders("R1")).toHaveLength(1);
    expect(day.request("R1").urgency).toBe("emergency");
    expect(day.channel("lacks")).toEqual([]);
  });

  test("language that nobody completes goes to the phone at the limit, and can be completed only for a while", async () => {
    const day = await staffed();
    await day.ask("blorvian ED");
    await day.ask("blorvian ED");
    expect(await day.pushes(day.nurse, () => day.to("08:20"))).toEqual(
      having(/R1.*did not get the language.*dial 4400/, /R2.*dial 4400/),
    );
    await day.to("08:45");
    await day.nurse.click(day.nurse.message("request R1 ("), "Complete");
    await day.nurse.submit({ Language: "Somali" });
    expect(day.holders("R1")).toEqual(["F2"]);

    // Three hours after it went to the phone, the patient is not to be counted on.
    await day.to("11:20");
    await day.nurse.click(day.nurse.message("request R2 ("), "Complete");
    expect(await day.nurse.submit({ Language: "Spanish" })).toContain("R2 is closed");
    expect(day.jobs("R2")).toEqual([]);
  });
});

test("with neither a language nor a place, the form opens and says that nothing was asked for", async () => {
  const day = await staffed();
  expect(await day.ask("help me please")).toContain("dial 4400");
  expect(requestsBetween(day.desk.db, DAY)).toEqual([]);
  const answers = { Language: "Somali", Where: "ICU", "Bed or room": "Mr Quuxley" };
  await day.nurse.submit(answers);
  expect(Object.keys(day.nurse.modal().errors)).toEqual(["room"]);
  await day.nurse.submit({ ...answers, "Bed or room": "7" });
  expect(day.request("R1")).toMatchObject({ language: "som", place: "ICU", room: "room 7" });
});

test("stray words reach no table, log or message, and the audit trail does not name who asked", async () => {
  const day = await staffed();
  const STRAY = /Zebedee|Quuxley|774201|1948/i;
  const answers = [
    await day.ask("somali ED for Zebedee Quuxley MRN774201 born 07/23/1948"),
    await day.ask("Quuxley ED bed 774201"),
    await day.ask("spanish Quuxley"),
    await day.ask("spanish radiology tomorrow 14:00 Zebedee Quuxley"),
    await day.ask("Zebedee Quuxley"),
    await day.nurse.submit({ "Or another language": "Quuxley", Where: "ICU" }),
  ];
  await day.nurse.click(day.nurse.message("request R2 ("), "Complete");
  await day.nurse.submit({ Language: "Spanish" });
  await day.nurse.click(day.nurse.message("request R1 ("), "Cancel request");
  await day.nurse.click(day.nurse.message("Visit V1"), "Move");
  await day.nurse.submit({ Time: "15:00" });
  await day.nurse.click(day.nurse.message("Visit V1"), "Cancel visit");

  const { db } = day.desk;
  expect(requestsBetween(db, DAY)).toHaveLength(4);
  const everything = [
    db.serialize().toString("latin1"),
    ...answers,
    ...day.logged,
    JSON.stringify(day.slack.calls),
  ];
  expect(
    everything.join().match(new RegExp(`.{0,40}\\b(MRN)?(${STRAY.source})\\b.{0,40}`, "i"))?.[0],
  ).toBeUndefined();
  const trail = db.prepare("SELECT * FROM audit").all() as { actor: string }[];
  // Four requests, a completion and a cancellation, and a visit added, moved and canceled.
  expect(trail.filter(({ actor }) => actor === "requester")).toHaveLength(9);
  expect(JSON.stringify(trail)).not.toMatch(/UNURSE|Nora/);
});

test("a day or a time that is not understood opens the form, and asks for nothing until it is sent", async () => {
  const day = await staffed();
  await day.ask("somali radiology next week 15:00");
  expect([requestsBetween(day.desk.db, DAY), visitsOn(day.desk.db, DAY)]).toEqual([[], []]);
  await day.nurse.submit({ "Day, for a later visit": "2027-01-19" });
  expect(visitsOn(day.desk.db, "2027-01-19")).toMatchObject([
    { language: "som", location: "Radiology", time: 900 },
  ]);
});
