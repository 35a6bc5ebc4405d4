import { mkdir, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";
import { generateLayout } from "../generate/kernel-layout.js";

export async function compileKernel(): Promise<void> {
  await mkdir("assembly/generated", { recursive: true });
  await writeFile("assembly/generated/layout.ts", generateLayout());
  const { error } = await asc.main(["assembly/index.ts", "--target", process.env.KERNEL_TARGET ?? "release"], {
    stdout: process.stdout,
    stderr: process.stderr,
  });
  if (error) throw error;
}
