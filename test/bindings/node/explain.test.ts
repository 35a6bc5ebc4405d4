import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { otpLog } from "../../support/history.js";

const HOSTILE = "=<b>T\u001b[31m";
// With no trade, OTP's volume limit allows 100 001 × 1 000 pieces. The second order is one too many.
const LOG = `time,member,instrument,event,order_id,side,price,qty,trader
2025-06-02T10:05:00,M1,OTP,new,A,buy,1,100001000,${HOSTILE}
2025-06-02T10:06:00,M1,OTP,new,B,buy,1,1,T2
2025-06-02T10:07:00,M2,MOL,new,C,buy,3000,1,T2
`;

test("explain gives the breaches from a pipe as JSON, and chosen rows whether or not they breach", () => {
  const { run } = workspace({ "log.csv": LOG });
  const piped = run("explain - --format json", LOG);
  expect(piped.status).toBe(1);
  expect(JSON.parse(piped.stdout)).toMatchObject({
    rows: [{ member: "M1", ratios: [{ kind: "volume", passedLimit: { time: "10:06:00", file: "-", line: 3 } }, {}] }],
  });
  const chosen = run("explain log.csv --member M2 --day 2025-06-02 --instrument mol --engine reference --format json");
  expect([chosen.status, JSON.parse(chosen.stdout).rows.map(({ breach }) => breach)]).toEqual([0, [false]]);
});

test("a trader's name stays text in the table, the page and CSV", () => {
  const { run } = workspace({ "log.csv": LOG });
  expect(run("explain log.csv").stdout).toMatch(/=<b>T\\u001b\[31m +100\.0% +1 +0 +100 001 000 +0\n/);
  const page = run("explain log.csv --format html --lang hu").stdout;
  expect(page).toContain("=&#60;b&#62;T\\u001b[31m");
  expect(page).toContain("A volumen szerinti mutató a nap folyamán");
  expect(run("explain log.csv --format csv").stdout).toContain(
    `2025-06-02,M1,OTP,trader,'${HOSTILE},1,0,100001000,0,,\n`,
  );
});

test("reconcile names the nearest setting where none fits, and never writes over its statement", () => {
  const log = otpLog("06-02T10:00:00 new A 100", "06-02T10:00:01 modify A 50");
  const { run } = workspace({
    "log.csv": log,
    "s.csv": "day,instrument,order_count,order_volume\n2025-06-02,OTP,9,250\n",
  });
  const { status, stdout } = run("reconcile . --statement s.csv");
  expect(status).toBe(1);
  expect(stdout).toContain('The nearest is "otr": { "modifyVolume": "replace" }, with 1 difference.');
  expect(run("reconcile log.csv --statement s.csv --format csv").stdout.split("\n").slice(1)).toEqual([
    "2025-06-02,M1,OTP,order_count,9,3,-6,2",
    "2025-06-02,M1,OTP,order_volume,250,200,-50,2",
    "",
  ]);
  expect(run("reconcile log.csv --statement s.csv --out s.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("also an input"),
  });
});
