import { closeSync, openSync, readSync, statSync } from "node:fs";
import { type InputSource, type PlannedInput, scoreInput, withInputs } from "../../src/api/index.js";
import type { ScoreOptions } from "../../src/engine/index.js";
import { Run } from "../../src/engine/index.js";
import {
  canDivideRun,
  canDivideTable,
  JsonReader,
  KernelScorer,
  NeedsOneLedger,
  randomSeed,
} from "../../src/engine/wasm/index.js";
import { bomLength, EventLines, TAIL_BYTES } from "../../src/io/index.js";
import type { ScoreResult, StreamedResult } from "../../src/model/index.js";
import { wholeResult } from "../../src/otr/index.js";
import type { Config } from "../../src/rules/index.js";
import { createCatalog } from "../../src/rules/index.js";
import { fileSource, refuseRepeatedFiles } from "./files.js";
import { kernelModule } from "./kernel-module.js";
import { interruptibly } from "./signals.js";
import { attemptsOf } from "./threads/attempts.js";
import { Coordinator } from "./threads/coordinator.js";
import type { RangedFile, RangeScorer } from "./threads/job.js";
import { Pool } from "./threads/pool.js";
import { Sequencer } from "./threads/sequencer.js";
import { threadCounts } from "./threads/thread-count.js";

export interface ScoreFilesOptions extends ScoreOptions {
  config?: Config;
  engine?: "wasm" | "reference";
  /** By default it is chosen from the input size and the number of cores. The result is the same for any number. */
  threads?: number;
}

const FILES_PER_GROUP = 64;

/** 0 for what cannot be read at offsets. */
function sizeOf(path: string): number {
  const stats = path === "-" ? undefined : statSync(path);
  return stats?.isFile() ? stats.size : 0;
}

function sourceOf(path: string): InputSource {
  const size = sizeOf(path);
  return {
    name: path,
    open: () => fileSource(path),
    reopens: size > 0,
    tail: size > 0 ? () => tailOf(path, size) : undefined,
    hasher: async () => (await import("node:crypto")).createHash("sha256"),
  };
}

function tailOf(name: string, size: number): Uint8Array {
  const tail = new Uint8Array(Math.min(TAIL_BYTES, size));
  const descriptor = openSync(name, "r");
  try {
    return tail.subarray(0, readSync(descriptor, tail, 0, tail.length, size - tail.length));
  } finally {
    closeSync(descriptor);
  }
}

/** True for a plain table, JSON Lines or FIX log, which any thread can read at any offset. */
function isRanged({ source, lines, verbatim, plan, placement }: PlannedInput, run: Run): boolean {
  const size = sizeOf(source.name);
  // Each instance has its own codes for parties, so no other thread can read for a run that keeps them.
  if (size === 0 || run.catalog.keepsParties || size > (run.options.maxBytes ?? Infinity)) return false;
  if (lines && !JsonReader.canRead(new EventLines(lines, run.readOptions).plan)) return false;
  return verbatim && !placement.comparesRows && !plan?.hasReportColumns;
}

function openRanged(
  { source: { name }, plan, lines }: PlannedInput,
  firstRange: number,
  rangeBytes: number,
): RangedFile {
  const [size, dataOffset] = [sizeOf(name), plan?.dataOffset ?? (lines ? bomLength(lines.head) : 0)];
  const ranges = Math.ceil((size - dataOffset) / rangeBytes);
  return { name, descriptor: openSync(name, "r"), size, plan, lines, dataOffset, firstRange, ranges, rangeBytes };
}

/** `descriptors` has the files that are open. After a failure the caller closes them, once no thread reads any more. */
async function scoreInTurn(
  inputs: readonly PlannedInput[],
  ranges: RangeScorer,
  descriptors: Set<number>,
): Promise<void> {
  const { scorer } = ranges;
  const group = new Map<PlannedInput, RangedFile>();
  async function scoreGroup(): Promise<void> {
    ranges.offer([...group.values()]);
    for (const [input, file] of group) await scoreInput(input, scorer, scorer.run, () => ranges.score(file));
    for (const { descriptor } of group.values()) if (descriptors.delete(descriptor)) closeSync(descriptor);
    group.clear();
  }

  let nextRange = 0;
  for (const input of inputs) {
    const file = isRanged(input, scorer.run) ? openRanged(input, nextRange, ranges.rangeBytes) : undefined;
    if (file) {
      group.set(input, file);
      descriptors.add(file.descriptor);
      nextRange += file.ranges;
    }
    if (!file || group.size === FILES_PER_GROUP) await scoreGroup();
    if (!file) await scoreInput(input, scorer, scorer.run);
  }
  await scoreGroup();
}

/** The scorer with the sums of all parts, or `undefined` if the log has turned out to need one ledger. */
async function scoreDivided(
  inputs: readonly PlannedInput[],
  coordinator: Coordinator,
  descriptors: Set<number>,
): Promise<KernelScorer | undefined> {
  try {
    await scoreInTurn(inputs, coordinator, descriptors);
    await coordinator.merge();
    return coordinator.scorer;
  } catch (error) {
    coordinator.abandon();
    if (error instanceof NeedsOneLedger) return undefined;
    throw error;
  }
}

const resultOf = (scorer: KernelScorer): StreamedResult =>
  interruptibly(() => scorer.run.streamedResult(scorer.totals()));

function scoreOnReference(paths: readonly string[], options: ScoreFilesOptions): Promise<ScoreResult> {
  const run = new Run(createCatalog(options.config), options);
  return withInputs(paths.map(sourceOf), run, async (inputs) => {
    const scorer = new (await import("../../src/engine/reference/index.js")).ReferenceScorer(run);
    for (const input of inputs) await scoreInput(input, scorer, run);
    return interruptibly(() => run.result(scorer.totals()));
  });
}

export async function scoreFiles(paths: readonly string[], options: ScoreFilesOptions = {}): Promise<ScoreResult> {
  const result = await scoreFilesStreamed(paths, options);
  return interruptibly(() => wholeResult(result));
}

export async function scoreFilesStreamed(
  paths: readonly string[],
  options: ScoreFilesOptions,
): Promise<StreamedResult> {
  await refuseRepeatedFiles(paths);
  if (options.engine === "reference") return scoreOnReference(paths, options);
  const { config, threads, engine: _, ...scoreOptions } = options;
  const counts = threadCounts(threads, paths.map(sizeOf), config);
  const readers = options.observer ? 0 : counts.oneLedger - 1;
  const mayDivide = counts.parts > 1 && canDivideRun(config, scoreOptions);
  const nextAttempt = mayDivide ? attemptsOf(scoreOptions) : () => scoreOptions;
  const pool = new Pool({ module: kernelModule(), seed: randomSeed() });
  const descriptors = new Set<number>();
  try {
    pool.growTo(readers);
    const run = new Run(createCatalog(config), nextAttempt());
    return await withInputs(paths.map(sourceOf), run, async (inputs) => {
      let scorer: KernelScorer | undefined;
      if (mayDivide && inputs.every((input) => input.plan && isRanged(input, run) && canDivideTable(input.plan))) {
        const coordinator = new Coordinator(pool, counts.parts, run.catalog, config, nextAttempt());
        scorer = await scoreDivided(inputs, coordinator, descriptors);
      }
      if (!scorer) {
        scorer = new KernelScorer(pool.kernel.module, run, pool.kernel.seed);
        await scoreInTurn(inputs, new Sequencer(scorer, pool, readers), descriptors);
      }
      await pool.yieldToEventLoop();
      // The threads wind down while the result is worked out.
      void pool.stop();
      return resultOf(scorer);
    });
  } finally {
    await pool.stop();
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}
