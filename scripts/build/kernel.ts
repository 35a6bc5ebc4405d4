import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { generateLayout } from "../generate/kernel-layout.js";

const GENERATED = "assembly/generated";

/** Of all that the compiler's output depends on. */
async function digestOfSources(target: string): Promise<string> {
  const sources = (await readdir("assembly", { recursive: true })).filter((name) => name.endsWith(".ts"));
  const hash = createHash("sha256").update(target);
  for (const path of ["asconfig.json", "package-lock.json", ...sources.sort().map((name) => `assembly/${name}`)]) {
    hash.update(path).update(await readFile(path));
  }
  return hash.digest("hex");
}

/** Several test processes may compile at once, and none must see half a file. */
async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(`${path}.${process.pid}`, content);
  await rename(`${path}.${process.pid}`, path);
}

/** Does nothing if no source has changed since the last build. */
async function compile(target: string, outFile: string): Promise<void> {
  await writeWhole(`${GENERATED}/layout.ts`, generateLayout());
  const digestFile = `${GENERATED}/${basename(outFile)}.sha256`;
  const digest = await digestOfSources(target);
  if (existsSync(outFile) && existsSync(digestFile) && (await readFile(digestFile, "utf8")) === digest) return;

  const { default: asc } = await import("assemblyscript/asc");
  const { error } = await asc.main(["assembly/index.ts", "--target", target, "--outFile", outFile], {
    stdout: process.stdout,
    stderr: process.stderr,
    writeFile: (_name, content) => writeWhole(outFile, content),
  });
  if (error) throw error;
  await writeWhole(digestFile, digest);
}

/** The kernel that is shipped. */
export const compileKernel = (): Promise<void> => compile(process.env.KERNEL_TARGET ?? "release", "dist/kernel.wasm");

/** The kernel that asserts its invariants. Only tests use it, and they ask for it when they need it. */
export const compileCheckedKernel = (): Promise<void> => compile("checked", `${GENERATED}/checked.wasm`);
