import { createCatalog } from "../../src/catalog/catalog.js";
import type { Config } from "../../src/config/index.js";
import type { ScoreOptions } from "../../src/gate/types.js";
import { KernelScorer } from "../../src/kernel/scorer.js";
import type { ScoreResult } from "../../src/model/result.js";
import { Run } from "../../src/score/run.js";
import { scoreSource } from "../../src/score/score.js";
import { fileSource, refuseRepeatedFiles } from "./files.js";
import { kernelModule } from "./kernel-module.js";

export interface ScoreFilesOptions extends ScoreOptions {
  config?: Config;
  engine?: "wasm" | "reference";
  /** By default, as many as pay. The result is the same for any number. */
  threads?: number;
}

export async function scoreFiles(paths: readonly string[], options: ScoreFilesOptions = {}): Promise<ScoreResult> {
  const run = new Run(createCatalog(options.config), options);
  await refuseRepeatedFiles(paths);
  const scorer =
    options.engine === "reference"
      ? new (await import("../../src/reference/scorer.js")).ReferenceScorer(run)
      : new KernelScorer(kernelModule(), run);
  for (const path of paths) await scoreSource({ name: path, source: fileSource(path) }, scorer, run);
  return run.result(scorer.totals());
}
