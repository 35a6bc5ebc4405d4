import { inReadingOrder, type Placement, type Surveyed } from "../../engine/reading-order.js";
import { scoreEvents, scoreRowByRow } from "../../engine/row-by-row.js";
import type { Run } from "../../engine/run.js";
import type { Scorer } from "../../engine/scorer.js";
import type { LinesSource } from "../../io/events/event-lines.js";
import { planEventLog } from "../../io/events/event-log.js";
import { UnmappedError } from "../../io/events/event-row.js";
import { GridError, gridRowsOf } from "../../io/events/last-state-grid.js";
import { limitsMassCancels } from "../../io/events/sampled-events.js";
import { spanOfEvent, timeSpanOf } from "../../io/events/time-span.js";
import { openInput } from "../../io/open.js";
import { resumable } from "../../io/resumable.js";
import type { ByteSource, EventLogPlan, OpenedInput, ReadOptions } from "../../io/types.js";
import { InputError, LimitError } from "../../model/errors.js";
import type { EventSource } from "../types.js";
import { type Hasher, InputHash } from "./hashing.js";
import { type Items, itemsOf } from "./items.js";

export interface InputSource {
  name: string;
  open(): EventSource;
  /** Whether `open` may be called again, so that the input need not stay open until its turn. */
  reopens: boolean;
  /** The last `TAIL_BYTES` of a file. Without them, its rows are compared with those of every later input. */
  tail?(): Uint8Array;
  /** A faster SHA-256 than the portable one. */
  hasher?(): Promise<Hasher>;
}

/** An input whose beginning has been looked at. */
interface SurveyedInput extends Surveyed {
  source: InputSource;
  kind: OpenedInput["kind"] | "events";
  /** Whether the source's own bytes are the log, so that it can be read at offsets. */
  verbatim: boolean;
  /** Only a delimited table has one. */
  plan: EventLogPlan | undefined;
  /** Only JSON Lines has it. */
  lines?: LinesSource;
  /** Only where the run asks for it. */
  hash?: InputHash;
  /** How many of its first rows look like those of a grid of last states. */
  gridRows: number;
  /** Reads it from start to end as a stream. */
  read(scorer: Scorer): Promise<void>;
  /** After a reading that has failed: the input once more, or as much as is left of it. */
  reopen?(): Promise<Opened>;
}

export type PlannedInput = SurveyedInput & { placement: Placement };

type Opened = ({ bytes: OpenedInput } | { first: IteratorResult<unknown>; items: Items }) & { close(): Promise<void> };

const SURE_GRID_ROWS = 20;
const BOM_BYTES = 3;

/** Looks at every source, and gives them to `use` in the order in which to read them. All are closed afterwards. */
export async function withInputs<Result>(
  sources: readonly InputSource[],
  run: Run,
  use: (inputs: PlannedInput[]) => Promise<Result>,
): Promise<Result> {
  const held: Opened[] = [];
  try {
    const inputs: SurveyedInput[] = [];
    for (const source of sources) {
      run.options.signal?.throwIfAborted();
      inputs.push(await survey(source, run, sources.length === 1, held));
    }
    const ordered = inReadingOrder(inputs);
    // A few rows of a later file may well be all about orders of an earlier one.
    const grid = ordered.find(({ gridRows }, at) => gridRows >= (at === 0 ? 1 : SURE_GRID_ROWS));
    if (grid?.plan) throw new GridError(grid.plan);
    return await use(ordered);
  } finally {
    await Promise.all(held.map((opened) => opened.close()));
  }
}

/** Scores one input. `read` is for a caller that has a faster way than the stream. */
export async function scoreInput(
  input: PlannedInput,
  scorer: Scorer,
  run: Run,
  read = (): Promise<void> => input.read(scorer),
): Promise<void> {
  run.beginInput(input.source.name, input.placement);
  run.input.form = input.isFix ? "fix" : input.plan?.style ? "reports" : "events";
  for (const notice of input.plan?.notices ?? []) run.notice(notice);
  scorer.beginInput?.();
  try {
    await read();
  } catch (error) {
    await refuseDamage(error, input, run);
    throw await explained(error, input, run);
  }
  scorer.endInput();
  run.input.sha256 = await input.hash?.finish(run.options.signal);
}

/** Damage in a packed file shows first as a bad row, and as what it is only at the end, where the CRC stands. */
async function refuseDamage(error: unknown, { source, verbatim, reopen }: PlannedInput, run: Run): Promise<void> {
  const isBadRow = error instanceof InputError && !(error instanceof LimitError) && error.line !== undefined;
  if (!isBadRow || verbatim || !source.reopens || !reopen) return;
  const opened = await reopen();
  try {
    if ("bytes" in opened) for await (const _ of opened.bytes.chunks) run.options.signal?.throwIfAborted();
  } catch (fault) {
    if (!(fault instanceof LimitError)) throw fault;
  } finally {
    await opened.close();
  }
}

/** An error for want of a mapping is extended by all else that the input needs mapped. */
async function explained(error: unknown, { reopen }: PlannedInput, run: Run): Promise<unknown> {
  if (!(error instanceof UnmappedError && reopen)) return error;
  const opened = await reopen();
  try {
    return "bytes" in opened ? await withHelp(error, opened.bytes, run) : error;
  } finally {
    await opened.close();
  }
}

async function withHelp(error: InputError, input: OpenedInput, run: Run): Promise<InputError> {
  const { withMappingHelp } = await import("../../io/events/mapping-help.js");
  return withMappingHelp(error, input, run.readOptions, (name) => run.catalog.symbolOf(name) !== undefined);
}

async function planOf(input: OpenedInput, run: Run): Promise<EventLogPlan | undefined> {
  try {
    return input.kind === "table" ? planEventLog(input, run.readOptions) : undefined;
  } catch (error) {
    const mayNeedMapping = error instanceof InputError && !(error instanceof LimitError || error instanceof GridError);
    throw mayNeedMapping ? await withHelp(error, input, run) : error;
  }
}

async function survey(source: InputSource, run: Run, isAlone: boolean, held: Opened[]): Promise<SurveyedInput> {
  const options = run.readOptions;
  // Progress starts when the input's turn comes.
  let peekedBytes = 0;
  let onBytes = (bytes: number): unknown => (peekedBytes += bytes);
  const hash = run.options.hashInputs ? await InputHash.of(source) : undefined;
  const opened = await open(source, options, run, (bytes) => onBytes(bytes), hash);
  held.push(opened);
  if (!("bytes" in opened)) {
    const read = (scorer: Scorer): Promise<void> => scoreEvents(opened.first, opened.items, scorer, run);
    const span = spanOfEvent(opened.first.value);
    // Nothing shows whether a mass cancel is to come.
    run.keepParties();
    return { source, kind: "events", verbatim: false, plan: undefined, span, isFix: false, gridRows: 0, read };
  }
  const { kind, verbatim, headIsWhole } = opened.bytes;
  const plan = await planOf(opened.bytes, run);
  if (await limitsMassCancels(opened.bytes, plan, options)) run.keepParties();
  const tail = verbatim && !headIsWhole && !isAlone ? source.tail?.() : undefined;
  const span = await timeSpanOf(opened.bytes, plan, options, tail);
  const facts = {
    source,
    kind,
    verbatim,
    plan,
    span,
    gridRows: plan ? gridRowsOf(opened.bytes, plan) : 0,
    isFix: kind === "fix",
    lines: kind === "json-lines" ? { name: source.name, head: opened.bytes.head.slice(0, BOM_BYTES) } : undefined,
    hash,
  };
  if (source.reopens && !isAlone) {
    await held.pop()?.close();
    return { ...facts, read: rereading(source, plan, run), reopen: reopening(source, run) };
  }
  const stream = resumable(opened.bytes);
  async function read(scorer: Scorer): Promise<void> {
    onBytes = (bytes) => run.progress(bytes);
    onBytes(peekedBytes);
    await scoreOpened({ bytes: stream.input, close: stream.input.close }, plan, scorer, run);
    await opened.close();
  }
  held.push({ bytes: stream.input, close: stream.release });
  const rest = async (): Promise<Opened> => ({ bytes: stream.rest(), close: stream.release });
  return { ...facts, read, reopen: source.reopens ? reopening(source, run) : rest };
}

function reopening(source: InputSource, run: Run): () => Promise<Opened> {
  return () => open(source, { ...run.readOptions, onNotice: undefined }, run, () => undefined);
}

/** Made apart from `survey`, so that it does not keep the input's head alive. */
function rereading(source: InputSource, plan: EventLogPlan | undefined, run: Run): SurveyedInput["read"] {
  return async (scorer) => {
    const opened = await open(source, { ...run.readOptions, onNotice: undefined }, run, (bytes) => run.progress(bytes));
    await scoreOpened(opened, plan, scorer, run);
  };
}

async function scoreOpened(opened: Opened, plan: EventLogPlan | undefined, scorer: Scorer, run: Run): Promise<void> {
  try {
    if (!("bytes" in opened)) await scoreEvents(opened.first, opened.items, scorer, run);
    else if (opened.bytes.kind === "fix") await scorer.fix(opened.bytes);
    else if (plan) await scorer.table(opened.bytes, plan);
    else if (scorer.jsonLines) await scorer.jsonLines(opened.bytes);
    else await scoreRowByRow(opened.bytes, undefined, scorer, run);
    await run.flush();
  } finally {
    await opened.close();
  }
}

const isPiece = (item: unknown): boolean => typeof item === "string" || ArrayBuffer.isView(item);

/** Text or bytes that can be read any number of times. */
export const isWhole = (source: unknown): boolean =>
  isPiece(source) || source instanceof ArrayBuffer || source instanceof Blob;

/** A stream with nothing in it is an empty file, and must not pass for a day with no events. */
export function isByteStream(source: object): boolean {
  return source instanceof ReadableStream || ("readableObjectMode" in source && !source.readableObjectMode);
}

async function* resumed(first: IteratorResult<unknown>, items: Items): AsyncGenerator<unknown> {
  for (let item = first; !item.done; item = await items.next()) yield item.value;
}

async function open(
  input: InputSource,
  options: ReadOptions,
  run: Run,
  onBytes: (bytes: number) => void,
  hash?: InputHash,
): Promise<Opened> {
  const source = input.open();
  const openBytes = (bytes: unknown): Promise<OpenedInput> =>
    openInput(hash?.watch(bytes as ByteSource) ?? (bytes as ByteSource), input.name, options, onBytes);
  if (isWhole(source)) {
    const bytes = await openBytes(source);
    return { bytes, close: bytes.close };
  }
  const items = itemsOf(source, run.options.signal);
  let released: Promise<unknown> | undefined;
  async function release(): Promise<void> {
    released ??= Promise.resolve(items.return?.());
    await released;
  }
  try {
    // Only its first item tells a stream of bytes from a stream of events.
    const first = await items.next();
    if (first.done ? !isByteStream(source as object) : !isPiece(first.value)) return { first, items, close: release };
    const bytes = await openBytes(resumed(first, items));
    return { bytes, close: () => bytes.close().then(release) };
  } catch (error) {
    await release();
    throw error;
  }
}
