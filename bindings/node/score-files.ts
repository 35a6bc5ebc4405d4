import { closeSync, openSync, readSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type InputSource, type PlannedInput, scoreInput, withInputs } from "../../src/api/index.js";
import type { ScoreOptions } from "../../src/engine/index.js";
import { Run } from "../../src/engine/index.js";
import { KernelScorer, randomSeed } from "../../src/engine/wasm/index.js";
import { TAIL_BYTES } from "../../src/io/index.js";
import type { ScoreResult } from "../../src/model/index.js";
import { OrderError, quote } from "../../src/model/index.js";
import type { Config } from "../../src/rules/index.js";
import { createCatalog } from "../../src/rules/index.js";
import { fileSource, refuseRepeatedFiles } from "./files.js";
import { kernelModule } from "./kernel-module.js";
import { RANGE_BYTES, type RangedFile } from "./threads/job.js";
import { Pool } from "./threads/pool.js";
import { Sequencer } from "./threads/sequencer.js";

export interface ScoreFilesOptions extends ScoreOptions {
  config?: Config;
  engine?: "wasm" | "reference";
  /** By default, as many as pay. The result is the same for any number. */
  threads?: number;
}

/** A thread takes about as long to start as this takes to score. */
const BYTES_PER_THREAD = 48 * 2 ** 20;
/** One thread applies every event, and two more keep it busy. */
const DEFAULT_THREADS = 3;
/** More could never be ahead at once. */
const MAX_THREADS = 8;
const FILES_PER_GROUP = 64;

/** 0 for what cannot be read at offsets. */
function sizeOf(path: string): number {
  const stats = path === "-" ? undefined : statSync(path);
  return stats?.isFile() ? stats.size : 0;
}

function threadsFor(paths: readonly string[], { threads, observer }: ScoreFilesOptions): number {
  if (threads !== undefined && !(Number.isInteger(threads) && threads > 0))
    throw new OrderError("threads", `${quote(threads)} is not a whole number above 0`);
  if (observer) return 1;
  const worthwhile = 1 + Math.floor(paths.reduce((bytes, path) => bytes + sizeOf(path), 0) / BYTES_PER_THREAD);
  return Math.min(threads ?? Math.min(worthwhile, availableParallelism(), DEFAULT_THREADS), MAX_THREADS);
}

function sourceOf(path: string): InputSource {
  const size = sizeOf(path);
  return {
    name: path,
    open: () => fileSource(path),
    reopens: size > 0,
    tail: size > 0 ? () => tailOf(path, size) : undefined,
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

/** `undefined` for all but a plain table or FIX log. */
function rangedFileOf(input: PlannedInput, firstRange: number, run: Run): RangedFile | undefined {
  const { source, kind, verbatim, plan, placement } = input;
  const size = sizeOf(source.name);
  // Each instance has its own codes for parties, so no other thread can read for a run that keeps them.
  if (size === 0 || run.catalog.keepsParties || size > (run.options.maxBytes ?? Infinity)) return undefined;
  if (kind === "json-lines" || !verbatim || placement.comparesRows) return undefined;
  const dataOffset = plan?.dataOffset ?? 0;
  const ranges = Math.ceil((size - dataOffset) / RANGE_BYTES);
  return { name: source.name, descriptor: openSync(source.name, "r"), size, plan, dataOffset, firstRange, ranges };
}

async function scoreOnKernel(
  inputs: readonly PlannedInput[],
  scorer: KernelScorer,
  pool: Pool,
  open: Map<PlannedInput, RangedFile>,
): Promise<void> {
  const { run } = scorer;
  const { accounts, limitedTraders, names } = run.catalog;
  const { member, values } = run.readOptions;
  const sequencer = new Sequencer(scorer, pool);
  async function scoreGroup(): Promise<void> {
    const files = [...open.values()];
    const fix = files.some(({ plan }) => !plan) ? { member, values, names } : undefined;
    pool.offer({ files, classes: { accounts, limitedTraders }, fix });
    for (const [input, file] of open) await scoreInput(input, scorer, run, () => sequencer.score(file));
    open.clear();
    for (const { descriptor } of files) closeSync(descriptor);
  }

  let nextRange = 0;
  for (const input of inputs) {
    const file = rangedFileOf(input, nextRange, run);
    if (file) open.set(input, file);
    nextRange += file?.ranges ?? 0;
    if (!file || open.size === FILES_PER_GROUP) await scoreGroup();
    if (!file) await scoreInput(input, scorer, run);
  }
  await scoreGroup();
  await pool.yieldToEventLoop();
}

function scoreOnReference(paths: readonly string[], options: ScoreFilesOptions): Promise<ScoreResult> {
  const run = new Run(createCatalog(options.config), options);
  return withInputs(paths.map(sourceOf), run, async (inputs) => {
    const scorer = new (await import("../../src/engine/reference/index.js")).ReferenceScorer(run);
    for (const input of inputs) await scoreInput(input, scorer, run);
    return run.result(scorer.totals());
  });
}

export async function scoreFiles(paths: readonly string[], options: ScoreFilesOptions = {}): Promise<ScoreResult> {
  await refuseRepeatedFiles(paths);
  if (options.engine === "reference") return scoreOnReference(paths, options);
  const [module, seed] = [kernelModule(), randomSeed()];
  const pool = new Pool(threadsFor(paths, options) - 1, { module, seed });
  const open = new Map<PlannedInput, RangedFile>();
  try {
    const run = new Run(createCatalog(options.config), options);
    return await withInputs(paths.map(sourceOf), run, async (inputs) => {
      const scorer = new KernelScorer(module, run, seed);
      await scoreOnKernel(inputs, scorer, pool, open);
      // The threads wind down while the result is worked out.
      void pool.stop();
      return run.result(scorer.totals());
    });
  } finally {
    await pool.stop();
    for (const { descriptor } of open.values()) closeSync(descriptor);
  }
}
