// What people read, word for word, so that other tests need only check facts.
// After a change of wording, run this file with `-u`, and read the difference in ./wording.
import { expect, test } from "vitest";
import { at } from "../../hospital.ts";
import { SIGNING, SOMALI, startClinic } from "../clinic.ts";
import { openDay } from "../live/day.ts";
import { NURSE, startPaperOffice, textOf } from "../office.ts";

/** Headed screens in one file. Figures that come from simulated days are masked, since they move with the engine. */
function transcript(name: string) {
  const screens: string[] = [];
  return {
    show(heading: string, screen: string | object) {
      screens.push(`=== ${heading}\n${typeof screen === "string" ? screen : textOf(screen)}\n`);
    },
    check: () =>
      expect(
        screens
          .join("\n")
          .replace(/most days \$[\d,]+ to \$[\d,]+/g, "most days $… to $…")
          .replace(/\$[\d,]+( ±[\d,]+)?(?= (worse|better|less cash|a day))/g, "$…"),
      ).toMatchFileSnapshot(`wording/${name}.txt`),
  };
}

test("a manager's evening", async () => {
  const { show, check } = transcript("manager");
  const clinic = await startClinic();
  const { manager } = clinic;
  const proposal = await clinic.evening();
  show("The proposal", proposal);
  show("Why?", await manager.click(proposal, "Why?"));
  show("Approved", (await clinic.news(() => manager.click(proposal, "Approve"))).join("\n---\n"));
  await clinic.record({ "Cannot come": [SOMALI] });
  show("After a refusal", clinic.standing());
  show("One booking", await clinic.open(SIGNING));
  await check();
});

test("a nurse's requests", async () => {
  const { show, check } = transcript("nurse");
  const day = await openDay({ settings: { maxWaitMinutes: { emergency: 90, routine: 180 } } });
  const nurse = day.as(NURSE);
  show("With no language or place", await day.ask("help me please"));
  show("For a language that nobody speaks", await day.ask("tagalog ED"));
  show("An emergency", await day.ask("somali ED bed 3"));
  show("The same words again", await nurse.type("/interpreters request somali ED bed 3"));
  await day.work("F2", "R2", "On my way");
  show("Accepted", day.status("R2"));
  await day.work("F2", "R2", "Start");
  show("Started", day.status("R2"));
  show("In line", await day.ask("somali radiology"));
  await day.to("08:50");
  await day.work("F2", "R2", "Done");
  show("Done", day.status("R2"));
  show("For later", await day.ask("spanish radiology 14:00"));
  await check();
});

test("an interpreter's day", async () => {
  const { show, check } = transcript("interpreter");
  const office = await startPaperOffice();
  const [bea, hodan] = [office.as("P1"), office.as("F2")];
  await office.manager.click(await office.evening(), "Approve");
  show("An offer", bea.inbox()[0]);
  await bea.click(bea.inbox()[0], "Accept");
  show("Accepted", bea.inbox()[0]);
  show("Time off", await bea.type("/interpreters off friday"));
  show("A schedule", hodan.inbox()[0]);
  await office.moveTo(at("08:00"));
  await office.as(NURSE).type("/interpreters request somali ED bed 3");
  show("A job", hodan.inbox().at(-1));
  show("For someone who is not on the roster", await office.as(NURSE).type("/assignments"));
  await check();
});
