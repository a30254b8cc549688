// The feed over a real connection, into the running bot.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { officeChecks } from "../../src/desk/upkeep/checks.ts";
import { healthOf } from "../../src/desk/upkeep/health.ts";
import { proposalsOn } from "../../src/store/day/proposals.ts";
import { at, DAY, EVE } from "../hospital.ts";
import { textOf } from "../slack/office.ts";
import { adt, PERSONAL, siu } from "./messages.ts";
import { fedClinic } from "./office.ts";
import { msaOf } from "./sender.ts";

const SECOND = 1000;
const QUIET = { hl7SilentMinutes: null };
const somali = (id: string, time: string) =>
  siu("S12", id, { start: `${DAY} ${time}`, language: "som", place: "Oncology", type: "CONSENT" });

test("a day that only the feed has filled is planned as a list's would be", async () => {
  const day = await fedClinic({ patients: null, settings: { ...QUIET, hl7InPersonTypes: ["CONSENT"] } });
  expect(await day.feed(somali("A1", "10:00"), siu("S12", "A2", { language: "eng" }))).toEqual(["AA", "AA"]);
  expect(textOf(await day.evening())).not.toContain("no patient list");
  await day.approvePending();
  expect(day.bookings()).toMatchObject([{ agency: "Lakes", language: "som", bill: 120 }]);
});

test("a burst of changes brings one new proposal, and one that never ends does not put it off", async () => {
  const day = await fedClinic({ settings: { ...QUIET, hl7InPersonTypes: ["CONSENT"] } });
  await day.evening();
  const proposals = () => proposalsOn(day.desk.db, DAY).length;
  const everyTwentySeconds = async (from: number, to: number) => {
    for (let turn = from; turn < to; turn++) {
      await day.feed(somali("A1", `11:${10 + turn}`));
      await day.moveTo(day.now() + 20 * SECOND);
    }
  };
  await everyTwentySeconds(0, 4);
  expect([proposals(), day.pending()]).toEqual([1, undefined]);
  await day.moveTo(day.now() + 10 * SECOND);
  expect(proposals()).toBe(2);
  // Fifteen turns are the five minutes.
  await everyTwentySeconds(4, 18);
  expect(proposals()).toBe(2);
  await everyTwentySeconds(18, 19);
  expect(proposals()).toBe(3);
});

test("a cancellation just before the fee begins is put to the managers within seconds, and costs nothing", async () => {
  const day = await fedClinic({ settings: QUIET });
  await day.covered();
  // Lakes charges half within 12 hours of 10:00.
  await day.moveTo(at("21:55", EVE));
  await day.feed(siu("S15", "MRN2", { start: `${DAY} 10:00`, language: "som" }));
  await day.moveTo(day.now() + 3 * SECOND);
  expect(day.pending()?.warnings.join()).toContain("After 22:00 on Mon, Jan 11, this change costs $60 more");
  await day.approvePending();
  expect(day.bookings()[0]).toMatchObject({ agency: "Lakes", state: "cancelled", bill: 0 });
});

test("a cancellation just after the fee has begun costs the fee, and no more", async () => {
  const day = await fedClinic({ settings: QUIET });
  await day.covered();
  await day.moveTo(at("22:01", EVE));
  await day.feed(siu("S15", "MRN2", { start: `${DAY} 10:00`, language: "som" }));
  await day.moveTo(day.now() + 30 * SECOND);
  await day.approvePending();
  // Half of two hours at $60.
  expect(day.bookings()[0]).toMatchObject({ agency: "Lakes", state: "cancelled", bill: 60 });
});

test("a far-off visit outside the desk's hours is told of at once, and one moved into a planned day plans it again", async () => {
  const day = await fedClinic({ settings: { ...QUIET, hl7InPersonTypes: ["CONSENT"] } });
  await day.evening();
  const signed = (start: string) =>
    day.news(() => day.feed(siu("S13", "A1", { start, language: "ASL", type: "CONSENT" })));
  expect([await signed("2027-02-02 10:00"), day.pending()?.state]).toEqual([[], "pending"]);
  expect(await signed("2027-02-02 20:00")).toEqual([expect.stringContaining("V5")]);
  await signed(`${DAY} 10:00`);
  expect(day.pending()).toBeUndefined();
});

test("a no-show frees the interpreter, and never undoes a session that someone recorded", async () => {
  const day = await fedClinic({ settings: QUIET });
  await day.covered();
  await day.feed(siu("S12", "A9", { start: `${DAY} 11:00` }));
  await day.to("09:00");
  await day.work("F1", "V1", "Start");
  await day.to("09:40");
  await day.work("F1", "V1", "Done");
  await day.to("11:02");
  expect(day.holders("V5")).toEqual(["F1"]);
  await day.feed(siu("S26", "MRN1"), siu("S15", "A9", { start: `${DAY} 11:00`, status: "NOSHOW" }));
  expect(day.holders("V5")).toEqual([]);
  expect(textOf(day.as("F1").inbox().at(-1))).toContain("the patient did not come");
  expect(day.outcomes()).toEqual(expect.arrayContaining(["V1 in-person desk", "V5 no-show desk"]));
  await day.feed(siu("S13", "A9", { start: `${DAY} 15:00` }));
  await day.to("15:00");
  expect([day.request("V5")?.state, day.holders("V6")]).toEqual(["no-show", ["F1"]]);
});

test("a patient who checks in after the feed's no-show gets an interpreter, unless the time is long past", async () => {
  const day = await fedClinic({ settings: QUIET });
  await day.covered();
  const arrived = (id: string, time: string) =>
    siu("S14", id, { start: `${DAY} ${time}`, language: "", status: "Arrived" });
  await day.to("09:00");
  await day.to("09:04");
  await day.feed(siu("S26", "MRN1"));
  await day.to("09:20");
  expect(day.holders("V1")).toEqual([]);
  await day.feed(arrived("MRN1", "09:00"));
  expect([day.holders("V1"), day.request("V1")?.arrivedAt]).toEqual([["F1"], at("09:20")]);

  await day.to("14:10");
  await day.feed(siu("S26", "MRN4", { start: `${DAY} 14:00` }));
  await day.to("15:00");
  expect(await day.news(() => day.feed(arrived("MRN4", "14:00"), arrived("MRN4", "14:00")))).toEqual([
    expect.stringContaining("taken back the no-show of V4"),
  ]);
  expect(day.request("V4")?.state).toBe("no-show");
});

test("a no-show that is sent after the day has closed takes its assumed call off the bill", async () => {
  const day = await fedClinic({ settings: QUIET });
  await day.covered();
  await day.to("14:00");
  await day.to("20:00");
  const v4 = () => day.encounters().find(({ ticket }) => ticket === "V4");
  expect(v4()).toMatchObject({ outcome: "phone", cost: 30 });
  await day.feed(siu("S26", "MRN4", { start: `${DAY} 14:00` }));
  expect(v4()).toMatchObject({ outcome: "no-show", cost: 0 });
});

test("a faulty message gets AE and one notice that names the field, and the next is taken", async () => {
  const day = await fedClinic();
  const faulty = (id: string) => siu("S12", id, { start: "soon", msh: { 10: `C-${id.length}` } });
  const news = await day.news(async () => {
    expect(await day.feed(faulty("A1"), faulty("A22"), "hello", siu("S12", "A3"))).toEqual([
      "AE",
      "AE",
      "AE",
      "AA",
    ]);
  });
  expect(msaOf(day.acks[0])).toEqual(["AE", "C-2", expect.stringContaining("SCH-11.4")]);
  expect(day.acks[0]).toContain("\rERR||SCH^1^11^1^4|102^");
  expect(news).toEqual([expect.stringMatching(/C-2: SCH-11\.4/), expect.stringContaining("MSH is missing")]);
  expect(await day.news(() => day.feed(siu("S13", "A3", { start: "soon" })))).toEqual([
    expect.stringContaining("V5"),
  ]);
});

test("silence counts only in the desk's hours, is told once, and shows in Home, doctor, health and the proposal", async () => {
  const day = await fedClinic();
  const check = async () => (await officeChecks(day.desk)).find(({ name }) => name === "feed");
  expect(healthOf(day.desk).feed).toEqual({ lastHeard: null, silent: false });
  await day.moveTo(at("12:30", EVE));
  await day.feed(siu("S12", "A1", { language: "" }), siu("S12", "A2", { language: "9" }));
  const heard =
    "last heard from at 12:30 on Mon, Jan 11. Today it has sent 2 messages: 1 with no language and 1 with an unknown";
  expect(textOf(await day.manager.home())).toContain(heard);
  expect(await check()).toMatchObject({ status: "ok", message: expect.stringContaining(heard) });

  const silence = "has sent nothing since 12:30";
  await day.moveTo(at("13:29", EVE));
  expect(day.channel(silence)).toEqual([]);
  await day.moveTo(at("13:30", EVE));
  await day.moveTo(at("15:00", EVE));
  expect(day.channel(silence)).toHaveLength(1);
  expect(healthOf(day.desk)).toMatchObject({
    ok: false,
    feed: { lastHeard: "2027-01-11T18:30:00.000Z", silent: true },
  });
  expect(await check()).toMatchObject({ status: "failed" });
  expect(textOf(await day.manager.home())).toContain(silence);
  expect(textOf(await day.evening())).toContain(silence);

  expect(await day.news(() => day.feed(adt("A04", "S1")))).toEqual([
    expect.stringContaining("sending messages again"),
  ]);
  await day.to("08:59");
  expect(healthOf(day.desk).feed?.silent).toBe(false);
  await day.downUntil("12:00");
  expect([healthOf(day.desk).feed, await check()]).toEqual([undefined, undefined]);
});

test("nothing of the patient reaches the database, the log, an acknowledgment or Slack", async () => {
  const day = await fedClinic({ settings: { hl7NeededField: "ZPD-1" } });
  const [name, , born, record] = PERSONAL;
  await day.feed(
    siu("S12", "APT7001"),
    siu("S12", "APT7002", { language: name, more: ["ZPD|Y"] }),
    siu("S12", "APT7003", { language: name, place: `${name}^1`, type: name }),
    siu("S12", "APT7004", { start: `${born}x`, msh: { 10: "APT7004-1" } }),
    siu("S12", "APT7005", { place: `${name} HOME`, msh: { 9: name } }),
    siu("S12", "APT7006", { place: `${name} HOME` }),
    siu("S12", "APT7007").replaceAll("\r", "|"),
    siu("S12", "APT7008").split("\r").slice(2).join("\r"),
    siu("S12", "APT7009", { language: "eng" }),
    siu("S12", "APT7011", { msh: { 10: "APT7011-1", 12: "3" } }),
    siu("S12", "APT7012", { place: `HOME${record}` }),
    adt("A01", record),
    adt("A01", "STAY1", { msh: { 11: "T" } }),
  );
  // MSH-10 must go back to its sender, so only the other three are searched for these.
  for (const id of [`${record}-1`, `${name}.1`, `1.${born}`])
    await day.sender.send(siu("S12", "APT7010", { msh: { 7: "noon", 10: id } }));
  await day.covered();
  await day.manager.home();
  await day.manager.type("/interpreters patients tomorrow");

  expect(existsSync(`${day.database}-wal`)).toBe(true);
  const database = ["", "-wal"].map((suffix) => readFileSync(day.database + suffix, "latin1")).join();
  const [log, acks, slack] = [day.logged, day.acks, day.slack.calls].map((each) => JSON.stringify(each));
  const found = (text: string, words: string[]) =>
    words.filter((word) => text.toLowerCase().includes(word.toLowerCase()));
  // The search does find what is meant to be there.
  expect(found(database, ["APT7001", "APT7009"])).toEqual(["APT7001"]);
  expect([log, acks, slack].map((text) => found(text, ["SCH-11.4"]).length)).toEqual([1, 1, 1]);
  expect([database, log, acks, slack].flatMap((text) => found(text, [...PERSONAL, "PID|"]))).toEqual([]);
  expect([log, slack].flatMap((text) => found(text, ["APT70"]))).toEqual([]);
});
