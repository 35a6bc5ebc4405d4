import { describe, expect, test, vi } from "vitest";
import { TableReader } from "../../src/engine/wasm/table-reader.js";
import { windows1250 } from "../io/support.js";
import { createKernelGate, ENGINES } from "../support/engines.js";

// The kernel learns a form of time from the host once a minute, and converts the letters of ids itself.

/** OTP trades from 08:15:00, so each row shows on which side of that second it was read. */
const CLOCKS = ["08:14:00", "08:14:59", "08:14:07", "08:15:00", "08:15:59", "08:14:59"];
const CLOSED_LINES = [2, 3, 4, 7];
const utc = (clock) => clock.replace("08", "06");
const TIME_FORMS = [
  ["day first", "time", (clock) => `02.06.2025 ${clock}`, {}],
  ["day first, with a fraction", "time", (clock) => `2. 6. 2025. ${clock}.${clock.slice(-2)}9`, {}],
  ["month first, with AM", "time", (clock) => `6/2/2025 ${clock.slice(1)} AM`, { dateOrder: "mdy" }],
  ["a month's name", "time", (clock) => `2025. június 2. ${clock}`, {}],
  ["a named zone", "time", (clock) => `2 Jun 2025 ${utc(clock)} UTC`, {}],
  ["a zone from the options", "time", (clock) => `02.06.2025 ${utc(clock)}`, { timeZone: "UTC" }],
  ["a date column", "date;time", (clock) => `02/06/2025;${clock}`, { dateOrder: "dmy" }],
  ["a date column with midnight", "date;time", (clock) => `2025-06-02 00:00:00;${clock}`, {}],
];

const logOf = (headings, cells) =>
  [
    `${headings};member;instrument;event;side;price;qty`,
    ...cells.map((cell) => `${cell};M1;OTP;new;buy;27000;1`),
    "",
  ].join("\n");

async function linesWith(gate, code, log, options) {
  const found = [];
  const result = await gate.score(log, { ...options, onFindings: (findings) => found.push(...findings) });
  return { lines: found.filter((finding) => finding.code === code).map(({ line }) => line), found, result };
}

describe.each(ENGINES)("on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();

  test.each(TIME_FORMS)("a time is read to the second: %s", async (_, headings, form, options) => {
    const { lines, result } = await linesWith(gate, "MARKET_CLOSED", logOf(headings, CLOCKS.map(form)), options);
    expect(lines).toEqual(CLOSED_LINES);
    expect(result.otr).toMatchObject([{ day: "2025-06-02", orderCount: 6 }]);
  });

  test.each(["02.06.2025 08:14:60", "02.06.2025 08:14:5x", "31.06.2025 08:14:59"])(
    "%s is refused after a sound time of its form",
    (time) =>
      expect(gate.score(logOf("time", ["02.06.2025 08:14:59", time]))).rejects.toMatchObject({
        line: 3,
        column: "time",
      }),
  );

  test("one text is another expiry date in a file with the other order", async () => {
    const file = (name, shown, member) => ({
      name,
      source: logOf("time;tif;expire_date", [
        `2025-06-02T10:00:00;gtd;${shown}`,
        "2025-06-02T10:00:00;gtd;01/07/2025",
      ]).replaceAll("M1", member),
    });
    const { found } = await linesWith(gate, "", [file("dmy", "30/06/2025", "M1"), file("mdy", "06/30/2025", "M2")]);
    expect(found.map(({ file, line, code }) => [file, line, code])).toEqual([["mdy", 3, "EXPIRY_INVALID"]]);
  });

  test.each(["árvíztűrő-tükörfúrógép", "Ő1", "ŰÜ€", "ő\u00a0ő"])("the id %s is one in either encoding", async (id) => {
    const row = (event, clock) =>
      `time,member,instrument,event,order_id,side,price,qty\n2025-06-02T${clock},M1,OTP,${event}\n`;
    const { findings, otr } = await gate.score([
      { name: "legacy", source: windows1250(row(`new,${id},buy,27000,7`, "10:00:00")) },
      { name: "utf-8", source: row(`cancel,\u00a0${id},,,`, "11:00:00") },
      { name: "again", source: row(`new,${id},buy,27000,5`, "12:00:00") },
      { name: "legacy again", source: windows1250(row(`cancel,${id},,,`, "13:00:00")) },
    ]);
    expect(findings.UNKNOWN_ORDER).toBeUndefined();
    expect(otr).toMatchObject([{ orderCount: 4, orderVolume: String(2 * 7 + 2 * 5) }]);
  });
});

test.each([
  ["UTF-8", (text) => text],
  ["Windows-1250", windows1250],
])("the kernel reads day-first rows with Hungarian ids in %s itself", async (_, encode) => {
  const rowOf = vi.spyOn(TableReader.prototype, "rowOf");
  const cells = CLOCKS.map((clock, index) => `02.06.2025 ${clock};ő${index};gtd;30.06.2025`);
  const { events } = await (await createKernelGate()).score(encode(logOf("time;order_id;tif;expire_date", cells)));
  expect([events, rowOf.mock.calls.length]).toEqual([6, 0]);
  rowOf.mockRestore();
});

test("a key of JSON Lines is not taken for the field that it named in an earlier file", async () => {
  const line = (clock, fields) =>
    `{"time":"2025-06-02T${clock}","member":"M1","instrument":"OTP","event":"new",${fields}}\n`;
  const { otr } = await (await createKernelGate()).score([
    { name: "first", source: line("10:00:00", '"price":27000,"qty":3') + line("10:00:01", '"qty":4,"price":27000') },
    { name: "second", source: line("11:00:00", '"qty":5,"price":27000') + line("11:00:01", '"price":27000,"qty":6') },
  ]);
  expect(otr).toMatchObject([{ orderCount: 4, orderVolume: String(3 + 4 + 5 + 6) }]);
});
