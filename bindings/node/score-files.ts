import { closeSync, openSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { scoreSource } from "../../src/api/index.js";
import type { ScoreOptions, Scorer } from "../../src/engine/index.js";
import { Run } from "../../src/engine/index.js";
import { KernelScorer, randomSeed } from "../../src/engine/wasm/index.js";
import { openInput, planEventLog } from "../../src/io/index.js";
import type { ScoreResult } from "../../src/model/index.js";
import { InputError, OrderError, quote } from "../../src/model/index.js";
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

type PlannedFile = RangedFile & { notices: string[] };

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

const scoreAsStream = (path: string, scorer: Scorer, run: Run): Promise<void> =>
  scoreSource({ name: path, source: fileSource(path) }, scorer, run);

/** `undefined` for all but a plain table or FIX log. A faulty file gets its error when its turn comes, as a stream. */
async function planFile(path: string, firstRange: number, run: Run): Promise<PlannedFile | undefined> {
  const size = sizeOf(path);
  // Each instance has its own codes for parties, so no other thread can read for a run that keeps them.
  if (size === 0 || run.catalog.keepsParties || size > (run.options.maxBytes ?? Infinity)) return undefined;
  const notices: string[] = [];
  const options = { ...run.readOptions, onNotice: (notice: string) => notices.push(notice) };
  try {
    const input = await openInput(fileSource(path), path, options);
    await input.close();
    if (input.kind === "json-lines" || !input.verbatim) return undefined;
    const plan = input.kind === "table" ? planEventLog(input, options) : undefined;
    const dataOffset = plan?.dataOffset ?? 0;
    const ranges = Math.ceil((size - dataOffset) / RANGE_BYTES);
    return { name: path, descriptor: openSync(path, "r"), size, plan, dataOffset, firstRange, ranges, notices };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function scoreOnKernel(
  paths: readonly string[],
  scorer: KernelScorer,
  pool: Pool,
  open: PlannedFile[],
): Promise<void> {
  const { run } = scorer;
  const { accounts, limitedTraders, names } = run.catalog;
  const { member, values } = run.readOptions;
  const sequencer = new Sequencer(scorer, pool);
  async function scoreGroup(): Promise<void> {
    const fix = open.some(({ plan }) => !plan) ? { member, values, names } : undefined;
    pool.offer({ files: open, classes: { accounts, limitedTraders }, fix });
    for (const file of open) {
      run.beginInput(file.name);
      for (const notice of file.notices) run.options.onNotice?.(notice);
      for (const notice of file.plan?.notices ?? []) run.notice(notice);
      await sequencer.score(file);
      scorer.endInput();
    }
    for (const { descriptor } of open.splice(0)) closeSync(descriptor);
  }

  let nextRange = 0;
  for (const path of paths) {
    const file = await planFile(path, nextRange, run);
    if (file) open.push(file);
    nextRange += file?.ranges ?? 0;
    if (!file || open.length === FILES_PER_GROUP) await scoreGroup();
    if (!file) await scoreAsStream(path, scorer, run);
  }
  await scoreGroup();
  await pool.yieldToEventLoop();
}

async function scoreOnReference(paths: readonly string[], options: ScoreFilesOptions): Promise<ScoreResult> {
  const run = new Run(createCatalog(options.config), options);
  const scorer = new (await import("../../src/engine/reference/index.js")).ReferenceScorer(run);
  for (const path of paths) await scoreAsStream(path, scorer, run);
  return run.result(scorer.totals());
}

export async function scoreFiles(paths: readonly string[], options: ScoreFilesOptions = {}): Promise<ScoreResult> {
  await refuseRepeatedFiles(paths);
  if (options.engine === "reference") return scoreOnReference(paths, options);
  const [module, seed] = [kernelModule(), randomSeed()];
  const pool = new Pool(threadsFor(paths, options) - 1, { module, seed });
  const open: PlannedFile[] = [];
  try {
    const scorer = new KernelScorer(module, new Run(createCatalog(options.config), options), seed);
    await scoreOnKernel(paths, scorer, pool, open);
    // The threads wind down while the result is worked out.
    void pool.stop();
    return scorer.run.result(scorer.totals());
  } finally {
    await pool.stop();
    for (const { descriptor } of open) closeSync(descriptor);
  }
}
