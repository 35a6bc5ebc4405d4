import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { fixLog } from "../../support/fix.js";
import { entered, ORDER, received, sent } from "../../support/fix-messages.js";
import { memoryStore } from "../../support/history.js";
import { WILD_CONFIG } from "../../support/wild-events.js";
import { wildFixBodies } from "../../support/wild-fix.js";

// Many members number their ClOrdIDs anew each day.

const nextDay = (body) => body.replace("20250602", "20250603");
const rowsOf = ({ otr }) =>
  otr.map((row) => [row.day.slice(8), row.member, row.instrument, row.orderCount, row.orderVolume]);

function dayOf(body) {
  const nanos = / 30060=(\d{13})/.exec(body);
  return nanos ? new Date(Number(nanos[1])).getUTCDate() : Number(/ (?:52|60)=202506(\d\d)/.exec(body)[1]);
}

describe.each(ENGINES)("FIX over several days on the $engine engine", ({ createGate }) => {
  const cancelOfC1 = nextDay(received(8, "11=x 41=c1 17=z 150=4 55=MOL 54=1 38=7"));

  test("an expired order lends its member to no later message with its ClOrdID", async () => {
    const result = await (await createGate()).score(fixLog([entered(1, "448=DESK 452=1"), cancelOfC1]));
    expect(rowsOf(result)).toEqual([
      ["02", "DESK", "OTP", 1, "100"],
      ["03", "M1", "MOL", 1, "7"],
    ]);
  });

  test("an order that is still open does", async () => {
    const result = await (await createGate()).score(fixLog([entered(1, "448=DESK 452=1 59=1"), cancelOfC1]));
    expect(rowsOf(result)[1]).toEqual(["03", "DESK", "MOL", 1, "7"]);
  });

  test("a day that has only requests keeps its counts when a later day's report has one of their ClOrdIDs", async () => {
    const requests = [sent("D", `11=c1 ${ORDER} 38=5`), sent("D", `11=c2 ${ORDER} 38=6`)];
    const result = await (await createGate()).score(fixLog([...requests, nextDay(entered(1))]));
    expect(rowsOf(result)).toEqual([
      ["02", "M1", "OTP", 2, "11"],
      ["03", "M1", "OTP", 1, "100"],
    ]);
  });

  test.each([1, 2, 3])("unruly messages give the same rows day by day as in one run, seed %i", async (seed) => {
    const gate = await createGate(WILD_CONFIG);
    const bodies = wildFixBodies(seed, 800);
    const logs = [2, 3, 4, 5].map((day) => ({
      name: String(day),
      source: fixLog(bodies.filter((body) => dayOf(body) === day)),
    }));
    const [history, rows] = [memoryStore(), []];
    for (const log of logs) rows.push(...(await gate.score([log], { skipBadRows: true, history })).otr);
    expect(rows.length).toBeGreaterThan(20);
    expect(rows).toEqual((await gate.score(logs, { skipBadRows: true })).otr);
  });
});
