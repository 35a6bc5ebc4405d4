import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scoreFiles } from "../../bindings/node/index.js";
import { cleanLog } from "../bindings/node/logs.js";
import { workspace } from "../support/cli.js";
import { createKernelGate } from "../support/engines.js";

const LOG = cleanLog("2025-06-02", "Tőzsde");
const PACKED = gzipSync(LOG);
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

test.each([
  ["text", () => LOG, LOG],
  ["a Blob", () => new Blob([PACKED]), PACKED],
  ["a stream", () => Readable.from([PACKED.subarray(0, 9), PACKED.subarray(9)]), PACKED],
])("%s gets the hash of its own bytes, and only on request", async (_, source, bytes) => {
  const gate = await createKernelGate();
  expect((await gate.score(source(), { hashInputs: true })).inputs[0].sha256).toBe(sha256(bytes));
  expect((await gate.score(source())).inputs[0]).not.toHaveProperty("sha256");
});

test("each file keeps its hash when they are read in another order", async () => {
  const later = cleanLog("2025-06-03");
  const { path } = workspace({ "a.csv": later, "b.csv.gz": PACKED });
  const { inputs } = await scoreFiles([path("a.csv"), path("b.csv.gz")], { hashInputs: true, threads: 1 });
  expect(inputs.map((input) => input.sha256)).toEqual([PACKED, later].map(sha256));
});
