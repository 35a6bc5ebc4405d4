import { linkSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fileSource, refuseRepeatedFiles } from "../../bindings/node/files.js";
import { scoreFiles } from "../../bindings/node/score-files.js";
import { bytesOf } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "tickgate-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const LONG = "0123456".repeat(200_000);
const first = file("first", `${LONG}a`);

test("a file of several chunks is read whole", async () => {
  expect((await bytesOf(fileSource(first))).toString()).toBe(`${LONG}a`);
});

test("a missing file and a directory are named", async () => {
  await expect(bytesOf(fileSource(join(folder, "none")))).rejects.toThrow(/none: no such file/);
  await expect(bytesOf(fileSource(folder))).rejects.toThrow(/is a directory/);
  await expect(refuseRepeatedFiles([first, join(folder, "none")])).rejects.toThrow(/none: no such file/);
});

test.each(["wasm", "reference"])("an empty file is no log on the %s engine", async (engine) => {
  await expect(scoreFiles([file("empty", "")], { engine })).rejects.toThrow(/empty: the file is empty/);
});

test("a file is refused twice, under another name and as a copy", async () => {
  linkSync(first, join(folder, "link"));
  await expect(refuseRepeatedFiles([first, first])).rejects.toThrow(/given twice/);
  await expect(refuseRepeatedFiles(["-", first, "-"])).rejects.toThrow(/given twice/);
  await expect(refuseRepeatedFiles([first, join(folder, "link")])).rejects.toThrow(/link: .* the same as .*first/);
  await expect(refuseRepeatedFiles([first, file("copy", `${LONG}a`)])).rejects.toThrow(/copy: .* same content/);
});

test("files that differ only in their last byte are two files", async () => {
  await expect(refuseRepeatedFiles([first, file("second", `${LONG}b`), "-"])).resolves.toBeUndefined();
});
