import { expect, test } from "vitest";
import { loadSample } from "../../src/desk/records/sample.ts";
import { at, BOSS, EVE, solver } from "../hospital.ts";
import { SAMPLE_ROSTER, usersFor } from "../sandbox/office.ts";
import { MANAGER, NURSE, startOffice, textOf } from "./office.ts";

/** The real solver behind a gate, so that "while it is busy" does not depend on its speed. */
function gated() {
  let gate = Promise.resolve();
  const hold = () => {
    let release = () => {};
    gate = new Promise((resolve) => {
      release = resolve;
    });
    return release;
  };
  const behindGate =
    (name) =>
    async (...args) => {
      const result = solver[name](...args);
      await gate;
      return result;
    };
  return { hold, solver: { ...solver, plan: behindGate("plan"), whatIf: behindGate("whatIf") } };
}

test.each(["socket", "http"] as const)(
  "the sample hospital's evening, from proposal to what-if, over %s",
  async (transport) => {
    const { hold, solver } = gated();
    const office = await startOffice({
      transport,
      solver,
      users: usersFor(SAMPLE_ROSTER),
      prepare: (desk) => loadSample(desk, BOSS),
    });
    const { slack, manager } = office;
    const interpreter = office.as("PT09");
    const lastReply = (who) => textOf(who.reply());

    await office.moveTo(at("16:59", EVE));
    expect(office.channel()).toEqual([]);

    // The stand-in fails any act that is not acknowledged within Slack's three seconds.
    let release = hold();
    const evening = office.moveTo(at("17:00", EVE));
    await interpreter.person.command("/assignments tomorrow");
    await slack.until(() => lastReply(interpreter).includes("the plan is not approved yet"));
    expect(office.channel()).toEqual([]);
    release();
    await evening;
    await office.moveTo(at("17:05", EVE));

    expect(office.channel()).toHaveLength(1);
    const [proposal] = office.channel();
    for (const part of [
      /Tue, Jan 12: book 1[0-2] agency interpreters/,
      "Ana Solís (for an inpatient)",
      /Likely bill:\* \$[\d,]+ \(most days \$[\d,]+ to \$[\d,]+\)/,
      /About \d+ patients get an interpreter in person/,
    ]) {
      expect(textOf(proposal)).toMatch(part);
    }
    const details = await manager.click(proposal, "Details");
    for (const part of [
      /Cash is \$[\d,]+ ±\d/,
      "Bookings: $",
      "on nine days in ten",
      "Waiting penalty",
      /Emergencies: \d+% ±\d start at once/,
      "Other patients",
      "from the rates in the settings",
    ]) {
      expect(details).toMatch(part);
    }

    expect(await office.as(NURSE).click(proposal, "Approve")).toContain("Only a manager");
    expect(office.channel("Approved")).toEqual([]);

    await manager.click(proposal, "Approve");
    expect(textOf(office.channel()[0])).toContain(`*Approved* by <@${MANAGER.id}> at 17:05 on Mon, Jan 11`);
    // The list's one Somali visit is within Abdi Farah's fee, which leaves the staff interpreter free.
    expect(textOf(interpreter.message("likely schedule"))).toMatch(
      /tentative.*\n09:00 · Somali · Obstetrics/,
    );

    release = hold();
    await manager.person.command("/whatif arrival-rate 1.4");
    await interpreter.person.command("/assignments tomorrow");
    await slack.until(
      () =>
        lastReply(interpreter).includes("09:00 · Somali · Obstetrics") &&
        lastReply(manager).includes("Working it out"),
    );
    release();
    await office.settle();
    expect(lastReply(manager)).toMatch(
      /unlisted requests up 40%[\s\S]*As it is\nBest plan after\nSame bookings after/,
    );
    expect(office.channel("What if")).toEqual([]);
  },
);
