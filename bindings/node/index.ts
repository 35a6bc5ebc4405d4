import type { ExplainOptions, Gate, HistoryStore } from "../../src/api/index.js";
import { createKernelGate } from "../../src/api/index.js";
import type { Explanation, Reconciliation, ScoreResult } from "../../src/model/index.js";
import type { Config } from "../../src/rules/index.js";
import { loadCatalog, venueClassOf } from "../../src/rules/index.js";
import type { FileOptions } from "./daily.js";
import { kernelModule } from "./kernel-module.js";

export * from "../../src/entries/common.js";
export type ScoreFilesOptions = FileOptions;
export type ExplainFilesOptions = FileOptions<ExplainOptions>;

/** A gate on the WebAssembly kernel. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<Gate> {
  return createKernelGate(kernelModule(), await loadCatalog(config), venueClassOf);
}

/** Scores files by path, on several threads where that is faster. "-" is standard input. */
export async function scoreFiles(paths: readonly string[], options: FileOptions = {}): Promise<ScoreResult> {
  if (options.history === undefined) return (await import("./score-files.js")).scoreFiles(paths, options);
  return (await import("./daily.js")).scoreFilesIntoHistory(paths, options.history, options);
}

/** As a gate's `explain`, for files by path. */
export async function explainFiles(
  paths: readonly string[],
  options: FileOptions<ExplainOptions> = {},
): Promise<Explanation> {
  return (await import("./daily.js")).explainFiles(paths, options);
}

/** As a gate's `reconcile`, for logs and a statement by path. */
export async function reconcileFiles(
  paths: readonly string[],
  statement: string,
  options: FileOptions = {},
): Promise<Reconciliation> {
  return (await import("./daily.js")).reconcileFiles(paths, statement, options);
}

/** A history in a folder, which is made when the first day is stored. */
export function historyFolder(path: string): HistoryStore {
  const opened = async (): Promise<HistoryStore> => (await import("./history-folder.js")).historyFolder(path);
  return {
    name: path,
    latest: async () => (await opened()).latest(),
    read: async (file) => (await opened()).read(file),
    commit: async (revision, files) => (await opened()).commit(revision, files),
    remove: async (files) => (await opened()).remove(files),
  };
}
