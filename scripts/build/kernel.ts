import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { generateLayout } from "../generate/kernel-layout.js";

const DIGEST_FILE = "assembly/generated/sources.sha256";

/** Of all that the compiler's output depends on. */
async function digestOfSources(target: string): Promise<string> {
  const sources = (await readdir("assembly", { recursive: true })).filter((name) => name.endsWith(".ts"));
  const hash = createHash("sha256").update(target);
  for (const path of ["asconfig.json", "package-lock.json", ...sources.sort().map((name) => `assembly/${name}`)]) {
    hash.update(path).update(await readFile(path));
  }
  return hash.digest("hex");
}

/** Does nothing if no source has changed since the last build. */
export async function compileKernel(): Promise<void> {
  await mkdir("assembly/generated", { recursive: true });
  await writeFile("assembly/generated/layout.ts", generateLayout());
  const target = process.env.KERNEL_TARGET ?? "release";
  const digest = await digestOfSources(target);
  if (existsSync("dist/kernel.wasm") && existsSync(DIGEST_FILE) && (await readFile(DIGEST_FILE, "utf8")) === digest) {
    return;
  }

  await rm(DIGEST_FILE, { force: true });
  const { default: asc } = await import("assemblyscript/asc");
  const streams = { stdout: process.stdout, stderr: process.stderr };
  const { error } = await asc.main(["assembly/index.ts", "--target", target], streams);
  if (error) throw error;
  await writeFile(DIGEST_FILE, digest);
}
