// Who goes to the phone or video, and who never does.
import { expect, test } from "vitest";
import { DAY } from "../../hospital.ts";
import { having, openDay, STAFF } from "./day.ts";

const roster = `${STAFF}F5,Sam Hale,full-time,ASL,,45,,,,,f5@example.org\n`;

test.each([
  ["a language that the phone service lacks", "somali", "F2", { phoneLanguages: ["Spanish"] }],
  ["a Deaf patient", "ASL", "F5", {}],
])("%s waits for a person, and a manager hears at once", async (_, language, speaker, settings) => {
  const day = await openDay({ roster, patients: null, settings });
  await day.ask(`${language} ED`);
  await day.work(speaker, "R1", "On my way");
  await day.to("08:20");
  await day.work(speaker, "R1", "Start");
  expect(await day.pushes(day.manager, () => day.ask(`${language} ED`))).toEqual(
    having(/R2.*needs a person.*09:20/),
  );
  await day.to("09:20");
  await day.work(speaker, "R1", "Done");
  expect(day.holders("R2")).toEqual([speaker]);
  await day.work(speaker, "R2", "On my way");
  expect(await day.pushes(day.manager, () => day.work(speaker, "R2", "Can't"))).toEqual(
    having("No interpreter is coming for Emergency R2"),
  );
  expect(day.request("R2").state).toBe("none");
  expect(day.nurse.inbox("dial 4400")).toEqual([]);
  expect(day.status("R2")).toContain("call the interpreter office");
});

test("a priced call for an ordinary patient is no alert, and one for a patient who needs a person is", async () => {
  const day = await openDay({ roster, patients: null, settings: { phonePricePerMinute: 1.5 } });
  const alerts = (words: string) =>
    day.pushes(day.manager, async () =>
      expect(await day.ask(words)).toMatch(/No interpreter is coming[\s\S]*dial 4400/),
    );
  expect(await alerts("tagalog ED")).toEqual([]);
  expect(await alerts("tagalog ED in person")).toEqual(having("No interpreter is coming for Emergency R2"));
});

test("a manager can overrule the phone once someone is free", async () => {
  const day = await openDay({ roster, patients: null });
  await day.ask();
  await day.work("F2", "R1", "Start");
  await day.ask();
  await day.to("08:20");
  await day.to("08:25");
  await day.work("F2", "R1", "Done");
  await day.manager.click(day.posted("No interpreter is coming"), "Send someone");
  expect(await day.pushes(day.nurse, () => day.manager.submit({ Send: "Hodan Ali (Somali)" }))).toEqual(
    having("trying again. I am asking Hodan Ali"),
  );
  await day.work("F2", "R2", "Start");
  expect(day.report().total).toMatchObject({ served: 2, byPhone: 0, longestWaitMinutes: 25 });
});

test("a telehealth visit goes to the service at its time, though its interpreter is free", async () => {
  const patients = `date,time,type,language,location,interpreter,telehealth\n${DAY},09:00,outpatient,Somali,Cardiology,F2,yes`;
  const day = await openDay({ roster, patients, settings: { phonePricePerMinute: 1.5 } });
  await day.to("08:55");
  await day.to("09:00");
  expect(day.holders("V1")).toEqual([]);
  expect(day.request("V1")).toMatchObject({ telehealth: true, ending: { outcome: "phone" } });
});
