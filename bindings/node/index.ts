import type { Gate } from "../../src/api/index.js";
import { createKernelGate } from "../../src/api/index.js";
import type { ScoreResult } from "../../src/model/index.js";
import type { Config } from "../../src/rules/index.js";
import { loadCatalog } from "../../src/rules/index.js";
import { kernelModule } from "./kernel-module.js";
import type { ScoreFilesOptions } from "./score-files.js";

export * from "../../src/entries/common.js";
export type { ScoreFilesOptions };

export async function createGate(config?: Config): Promise<Gate> {
  return createKernelGate(kernelModule(), await loadCatalog(config));
}

/** Scores files by path, in order, on several threads where that pays. "-" is standard input. */
export async function scoreFiles(paths: readonly string[], options?: ScoreFilesOptions): Promise<ScoreResult> {
  return (await import("./score-files.js")).scoreFiles(paths, options);
}
