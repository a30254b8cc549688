import { expect, test } from "vitest";
import { agencyCalled } from "../../src/store/records/agencies.ts";
import { placeCalled } from "../../src/store/records/places.ts";
import { NURSE } from "../sandbox/office.ts";
import { startOffice } from "./office.ts";

test("a manager gives an agency its details, mends a slip on the spot, and clears them", async () => {
  const { manager, desk } = await startOffice();
  await manager.type("/interpreters agencies lingua");
  const answers = { "Order email": "orders@lingua.example.org", Rank: "1" };
  expect(await manager.submit({ ...answers, "Also answers from": "gmail.com" })).toContain("anyone could");
  expect(await manager.submit({ ...answers, "Also answers from": "" })).toMatch(
    /Lingua is saved[\s\S]*orders go to orders@lingua.example.org[\s\S]*Voices/,
  );

  await manager.click(manager.modal(), "Add an agency");
  expect(await manager.submit({ Name: "Lingua" })).toContain("on the list already");
  expect(await manager.submit({ Name: "Vioces" })).toContain('looks like "Voices"');
  expect(agencyCalled(desk.db, "Lingua").rank).toBe(1);

  await manager.type("/interpreters agencies Lingua");
  await manager.click(manager.modal(), "Clear its details");
  expect(agencyCalled(desk.db, "Lingua").orderEmail).toBeNull();
});

test("a place is added, moved and removed in Slack, and the settings follow", async () => {
  const { manager, desk } = await startOffice({ settings: { sites: { Main: ["ED"], East: ["Rehab"] } } });
  await manager.type("/interpreters places");
  await manager.forge("place-form", {});
  const person = { "Or to one person in Slack": NURSE.id };
  expect(
    await manager.submit({ Name: "Lab", "Send its notices to": "lab@example.org", ...person }),
  ).toContain("Clear one of the two");
  await manager.submit({ Name: "Lab", "Send its notices to": "", "Cost center": "<!here>", ...person });
  await manager.type("/interpreters places lab");
  expect(await manager.submit({ Site: "East" })).toContain("Lab is saved");
  expect(placeCalled(desk.db, "Lab")).toMatchObject({
    site: "East",
    notify: NURSE.id,
    costCenter: "<!here>",
  });
  expect(desk.settings.sites).toEqual({ Main: ["ED"], East: ["Rehab", "Lab"] });

  await manager.type("/interpreters places lab");
  await manager.click(manager.modal(), "Remove this place");
  expect(desk.settings.sites).toEqual({ Main: ["ED"], East: ["Rehab"] });
});

test("only a manager sees them", async () => {
  const nurse = (await startOffice()).as(NURSE);
  for (const words of ["agencies", "agencies Lingua", "places", "places ED"])
    expect(await nurse.type(`/interpreters ${words}`)).toContain("Only a manager");
});
