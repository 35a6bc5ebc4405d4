import { statSync } from "node:fs";
import {
  type ExplainOptions,
  explain,
  type HistoryOptions,
  type HistoryStore,
  type Logs,
  logsOf,
  reconcile,
  scoreIntoHistory,
} from "../../src/api/index.js";
import type { Run, Scorer } from "../../src/engine/index.js";
import { KernelScorer } from "../../src/engine/wasm/index.js";
import type { Explanation, Reconciliation, ScoreResult } from "../../src/model/index.js";
import { createCatalog } from "../../src/rules/index.js";
import { fileSource, refuseRepeatedFiles } from "./files.js";
import { historyFolder } from "./history-folder.js";
import { kernelModule } from "./kernel-module.js";
import { type ScoreFilesOptions, scoreFiles } from "./score-files.js";

/** A gate's options, with those of `scoreFiles`. The history may be the path of its folder. */
export type FileOptions<Options = HistoryOptions> = Omit<Options, "history"> &
  ScoreFilesOptions & { history?: string | HistoryStore };

export const storeOf = (history: string | HistoryStore): HistoryStore =>
  typeof history === "string" ? historyFolder(history) : history;

function withStore<Options>({ history, ...options }: FileOptions<Options>) {
  return { ...options, history: history === undefined ? undefined : storeOf(history) };
}

/** A pipe can be read only once, so a run that has one keeps its inputs in memory. */
async function logsAt(paths: readonly string[], options: ScoreFilesOptions): Promise<Logs> {
  const { config } = options;
  const catalog = createCatalog(config);
  await refuseRepeatedFiles(paths);
  if (paths.every((path) => path !== "-" && statSync(path).isFile())) {
    return { catalog, score: (pass, otr) => scoreFiles(paths, { ...pass, config: otr ? { ...config, otr } : config }) };
  }
  async function scorer(run: Run): Promise<Scorer> {
    if (options.engine !== "reference") return new KernelScorer(kernelModule(), run);
    return new (await import("../../src/engine/reference/index.js")).ReferenceScorer(run);
  }
  return logsOf(
    { scorer },
    catalog,
    paths.map((name) => ({ name, source: fileSource(name) })),
    options,
  );
}

export async function scoreFilesIntoHistory(
  paths: readonly string[],
  history: string | HistoryStore,
  options: ScoreFilesOptions,
): Promise<ScoreResult> {
  return scoreIntoHistory(await logsAt(paths, options), storeOf(history), options);
}

export async function explainFiles(
  paths: readonly string[],
  options: FileOptions<ExplainOptions>,
): Promise<Explanation> {
  return explain(await logsAt(paths, options), withStore(options));
}

export async function reconcileFiles(
  paths: readonly string[],
  statement: string,
  options: FileOptions<HistoryOptions>,
): Promise<Reconciliation> {
  return reconcile(
    await logsAt(paths, options),
    { name: statement, source: fileSource(statement) },
    withStore(options),
  );
}
