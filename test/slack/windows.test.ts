// Reading and editing a proposal in an office that books windows.
import { describe, expect, test } from "vitest";
import { RATES, VISITS, visit, visits } from "../clinic.ts";
import { at } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { textOf } from "./office.ts";

describe("the proposal", () => {
  test("is one column with the bill, and keeps margins and penalties under Details", async () => {
    const clinic = await startClinic();
    const proposal = await clinic.evening();
    // $120 and $185 for the bookings, and half an hour on the phone.
    expect(textOf(proposal)).toMatch(/\$335.*\$3\d\d to \$3\d\d/);
    expect(textOf(proposal)).not.toMatch(/±|penalt|MRN/i);
    expect(proposal.blocks.filter((block) => block.fields || block.accessory || block.rows)).toEqual([]);
    expect(await clinic.manager.click(proposal, "Details")).toMatch(
      /Bookings: \$305\nPhone and video: \$30\nRemote penalty \(not paid\): \$20[\s\S]*Open Hands · \$185.00 · run sheet V3/,
    );
  });

  test("says who loses their interpreter under the leaner plan, and again once that is approved", async () => {
    const clinic = await startClinic();
    const proposal = await clinic.evening();
    // $120 saved, and an hour on the phone paid for.
    expect(textOf(proposal)).toMatch(/Leaner.*\$60.*drop Somali 10:00–12:00.*V2 at 10:00/);
    await clinic.manager.click(proposal, "Approve leaner");
    const uncovered = "*Needs a person and has none:* V2 at 10:00 (Somali).";
    expect(textOf(clinic.channel()[0])).toContain(uncovered);
    expect(textOf(await clinic.manager.home())).toContain(
      `Visits with nobody\n*Tue, Jan 12*\n:warning: ${uncovered}`,
    );
    expect(clinic.channel("nobody confirmed can be there")).toEqual([]);

    await clinic.moveTo(at("10:30"));
    expect(textOf(await clinic.manager.home())).not.toContain(uncovered);
  });

  test("names each visit that needs a person whom no agency can send", async () => {
    // Bea, the only Hmong speaker, leaves at 12:30.
    const late = ["13:00", "15:00"].map((time) => visit(time, time, "Hmong,Oncology,30,yes,"));
    const clinic = await startClinic({ patients: visits(...VISITS, ...late) });
    const uncovered = "*Need a person and have none:* V5 at 13:00 (Hmong) and V6 at 15:00 (Hmong).";
    expect(textOf(await clinic.evening())).toContain(uncovered);
    expect(textOf(await clinic.manager.home())).toContain(uncovered);
  });

  test("begins with a language that nothing covers", async () => {
    const clinic = await startClinic({ rates: RATES.replace(/^Open Hands.*\n/m, "") });
    expect(textOf(await clinic.evening()).split("\n")[1]).toMatch(
      /^:warning: .*covers American Sign Language/,
    );
  });

  test("gives no warning for a language that the phone covers at a price", async () => {
    const clinic = await startClinic({ patients: visits(visit("A", "10:00", "Tagalog,Oncology,60,,")) });
    expect(textOf(await clinic.evening())).not.toContain("Tagalog");
  });
});

describe("Edit", () => {
  async function editing(options = {}) {
    const clinic = await startClinic(options);
    await clinic.manager.click(await clinic.evening(), "Edit");
    return clinic;
  }

  test("adds, moves and drops over several steps, and orders the last of them", async () => {
    const clinic = await editing();
    const { manager } = clinic;
    expect(
      await manager.submit({
        "Add a booking": "Spanish, from Lakes",
        "Its hours": "8am-11am",
        "Its site": "East",
      }),
    ).toContain("Against the proposal: add Spanish 08:00–11:00 at East.");
    await manager.click(manager.modal(), "Edit further");
    const last = await manager.submit({
      "Take out": ["American Sign Language 13:00–15:00 at East"],
      "Move a booking": "Somali 10:00–12:00 at Main",
      "Its new hours": "10:00-14:45",
    });
    expect(last).toMatch(/V3 at 13:00 .* none\. V4 at 14:00 .* gain/);
    expect(clinic.ordered()).toEqual([]);

    await manager.click(manager.modal(), "Approve this plan");
    // 3 hours and 4¾ hours at $60.
    expect(clinic.ordered().map(({ languages, site, bill }) => [languages[0], site, bill / 100])).toEqual([
      ["spa", "East", 180],
      ["som", "Main", 285],
    ]);
    expect(clinic.channel("message to Open Hands")).toEqual([]);
  });

  test("says what to do about hours that cannot be booked, beside their field", async () => {
    const { manager } = await editing();
    for (const [who, hours, advice] of [
      [
        "Bea Vang (Hmong)",
        "12:00-14:00",
        "Bea Vang can be booked only within 08:00–12:30 that day. Choose hours inside that, or change their hours on the roster.",
      ],
      ["Somali, from Lakes", "05:00-07:00", "Lakes can be booked only within 08:00–"],
      ["Somali, from Lakes", "09:10-11:00", "each on the quarter hour"],
      ["Somali, from Lakes", "soon", "Write it like"],
      ["Somali, from Lakes", "", "Give the hours too"],
      ["American Sign Language, from Open Hands", "14:00-16:00", "cannot send that many"],
      ["American Sign Language, from Open Hands", "08:00-10:00", "Choose hours that take in a visit."],
    ]) {
      await manager.submit({ "Add a booking": who, "Its hours": hours });
      expect(manager.modal().errors, hours).toEqual({ hours: expect.stringContaining(advice) });
    }
  });

  test("gives a moved run sheet the visits in its new hours, and their needs", async () => {
    const later = visit("MRN5", "14:30", "ASL,Rehab,15,yes,female");
    const clinic = await editing({ patients: visits(...VISITS, later) });
    const { manager } = clinic;
    const sheet = /American Sign Language 13:00–1\d:\d\d at East/.exec(textOf(manager.modal()))[0];
    expect(await manager.submit({ "Move a booking": sheet, "Its new hours": "14:00-16:00" })).toMatch(
      /V3 at 13:00 .* none/,
    );
    await manager.click(manager.modal(), "Approve this plan");
    expect(textOf(clinic.posted("message to Open Hands"))).toMatch(
      /14:00–16:00 at East, must be female\n {4}14:30 V5, Rehab, 15 min\n<@/,
    );
  });
});

test("Why? gives what each booking saves", async () => {
  const clinic = await startClinic();
  const why = await clinic.manager.click(await clinic.evening(), "Why?");
  // An hour's call and its $250 penalty, less the booking's $120.
  expect(why).toMatch(/Somali 10:00–12:00 at Main: \*\$(189|190|191)\b.* worse/);
});
