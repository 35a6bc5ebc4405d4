import { createReadStream } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";

const ROW = "2025-06-02T10:00:00,M1,OTP,reject\n";
const SHORT = `time,member,instrument,event\n${ROW}`;
const LONG = SHORT + ROW.repeat(9000);
const EVENT = { time: "2025-06-02T10:00:00", member: "M1", instrument: "OTP", event: "reject" };
const TIMEOUT = { name: "TimeoutError" };

async function* idleAfter(...items) {
  yield* items;
  await new Promise(() => {});
}

describe.each(ENGINES)("score on $engine", async ({ createGate }) => {
  const gate = await createGate();

  test.each([
    ["nothing", []],
    ["a few rows", [SHORT]],
    ["more than the head", [LONG]],
    ["a part of a gzip file", [gzipSync(LONG + LONG, { level: 0 }).subarray(0, -9)]],
    ["an event", [EVENT]],
  ])("a signal ends a run whose source is idle after %s", async (_, items) => {
    await expect(gate.score(idleAfter(...items), { signal: AbortSignal.timeout(200) })).rejects.toMatchObject(TIMEOUT);
  });

  test("an aborted run closes its streams, the unread ones too", async () => {
    let cancelled = 0;
    const web = () => new ReadableStream({ cancel: () => void cancelled++ });
    const node = new PassThrough();
    const sources = [web(), node, web()].map((source, index) => ({ name: String(index), source }));
    await expect(gate.score(sources, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject(TIMEOUT);
    expect([cancelled, node.destroyed]).toEqual([2, true]);
  });

  test.each([
    ["is read", () => Readable.from([LONG])],
    ["is idle", () => idleAfter(SHORT)],
  ])("a source that fails while an earlier one %s rejects the promise", async (_, first) => {
    const sources = [
      { name: "a", source: first() },
      { name: "b", source: createReadStream(new URL("missing.csv", import.meta.url)) },
    ];
    await expect(gate.score(sources)).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("a bad row ends a run whose stream stays open", async () => {
    const source = new PassThrough();
    source.write(`${SHORT}x\n${ROW.repeat(9000)}`);
    await expect(gate.score(source)).rejects.toThrow("line 3");
    expect(source.destroyed).toBe(true);
  });
});
