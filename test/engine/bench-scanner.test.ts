import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openLimit } from "../../bench/limit/index.js";

test("the benchmark's scanner compiles against the kernel's, and counts a file's lines", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tickgate-scanner-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "rows.csv");
  writeFileSync(file, "a,b,c\n".repeat(100_000));
  expect((await openLimit(folder))(file)).toBe(100_000);
}, 120_000);
