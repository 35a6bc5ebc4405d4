import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/model/limits.js";
import { ENGINES } from "../support/engines.js";
import { CLEAN, FORMS } from "./forms.js";
import { inPieces } from "./support.js";

describe.each(ENGINES)("files on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();

  test("the clean log has the sums of its events", async () => {
    const { events, findings, otr } = await gate.score(CLEAN);
    expect([events, findings.PRICE_OFF_TICK]).toEqual([5, 2]);
    expect(otr.map((row) => [row.day, row.member, row.orderCount, row.orderVolume, row.tradeVolume])).toEqual([
      ["2025-06-02", "M1", 1 + 2, String(1500 + 2 * 1200), "300"],
      ["2025-06-02", "Tőke Zrt", 1, "25000", "0"],
      ["2025-06-13", "Tőke Zrt", 1, "25000", "0"],
    ]);
  });

  test.each(FORMS)("%s: the clean log's result", async (_, source, options) => {
    expect(await gate.score(inPieces(Buffer.from(source), 7), options)).toEqual(await gate.score(CLEAN));
  });

  test.each([
    ["--decimal", CLEAN.replace("1788.5", "1789").replace("1500", '"1,500"'), { decimal: "point" }],
    ["--date-order", CLEAN.replaceAll("2025-06-02T", "02/06/2025 "), { dateOrder: "dmy" }],
    ["--ids-as-text", CLEAN.replaceAll("A-1", "1.23E+17"), { idsAsText: true }],
    ["--member", CLEAN.replaceAll("M1", ""), { member: "M1" }],
  ])("a log in doubt names %s, which settles it", async (flag, source, options) => {
    await expect(gate.score(source)).rejects.toMatchObject({ line: 2, problem: expect.stringContaining(flag) });
    expect((await gate.score(source, options)).otr).toEqual((await gate.score(CLEAN)).otr);
  });

  test.each([
    ["a last line cut short", CLEAN.slice(0, -5), /line 6.*cut short/],
    ["a quote left open", `${CLEAN}"2025`, /line 7.*never closed/],
    ["a truncated gzip", gzipSync(CLEAN).subarray(0, -9), /truncated/],
    ["a binary file", new Uint8Array(100), /binary/],
    ["an empty file", "", /empty/],
  ])("%s is refused", (_, source, message) => expect(gate.score(source)).rejects.toThrow(message));

  test.each([
    ["row", LIMITS.rowBytes],
    ["cell", LIMITS.cellBytes],
  ])("a %s past its limit stops a run that skips bad rows", async (_, limit) => {
    const scoring = gate.score(CLEAN.replace("A-1", "x".repeat(limit + 1)), { skipBadRows: true });
    await expect(scoring).rejects.toMatchObject({
      name: "LimitError",
      line: 2,
      problem: expect.stringContaining(`${limit}`),
    });
  });
});
