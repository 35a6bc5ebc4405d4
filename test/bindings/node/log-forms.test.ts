import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { asEvents, lifeCycles } from "../../support/life-cycles.js";
import { toJsonLines } from "../../support/wild-json.js";

const HEADER = "time,member,instrument,event,qty\n";
const ROWS = "2025-06-02T10:00:00,M1,OTP,reject,5\n".repeat(40_000);

test("joined gzip files are read whole", () => {
  const { run } = workspace({ "a.gz": Buffer.concat([gzipSync(HEADER + ROWS), gzipSync(ROWS)]) });
  expect(JSON.parse(run("score a.gz --format json").stdout).events).toBe(80_000);
});

test("a row that damage has spoilt is reported as damage, and a bad row as a bad row", () => {
  const packed = gzipSync(HEADER + ROWS.repeat(4), { level: 0 });
  packed.write("x", packed.indexOf(",5\n", 300_000) + 1);
  const { run } = workspace({ "damaged.gz": packed, "bad.gz": gzipSync(`${HEADER + ROWS}x\n${ROWS}`) });
  expect(run("score damaged.gz").stderr).toContain("the gzip data is truncated or damaged");
  expect(run("score bad.gz").stderr).toContain("line 40002");
});

test.each([1, 2, 3])("JSON Lines of style %i give the same on any number of threads", (seed) => {
  const events = asEvents(lifeCycles(seed, 300));
  // The worker needs some megabytes to start in, and each stretch has a style and ignored keys of its own.
  const stretches = Array.from({ length: 6 }, (_, index) => toJsonLines(events, seed * 10 + index));
  const plain = events.map((event) => `${JSON.stringify(event)}\n`).join("");
  const { run } = workspace({ "a.jsonl": stretches.map((text) => `${plain.repeat(60)}${text}{\n`).join("") });
  const [one, three] = [1, 3].map((threads) => {
    const { status, stdout, stderr } = run(`score a.jsonl --skip-bad-rows --format json --threads ${threads}`);
    return { status, result: JSON.parse(stdout), stderr };
  });
  expect(one.result.events).toBeGreaterThan(events.length * 300);
  expect(three).toEqual(one);
});
