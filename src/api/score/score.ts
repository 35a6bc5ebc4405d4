import type { Engine } from "../../engine/contract.js";
import { scoreEvent, scoreRowByRow } from "../../engine/row-by-row.js";
import { Run } from "../../engine/run.js";
import type { ScoreOptions } from "../../engine/score-options.js";
import type { Scorer } from "../../engine/scorer.js";
import { planEventLog } from "../../io/events/event-log.js";
import { openInput } from "../../io/open.js";
import type { ByteSource } from "../../io/types.js";
import type { ScoreResult } from "../../model/result.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { EventSource, NamedSource } from "../types.js";
import { type Items, itemsOf } from "./items.js";

const EVENTS_PER_FLUSH = 1024;

export async function score(
  engine: Engine,
  catalog: Catalog,
  source: EventSource | NamedSource[],
  options: ScoreOptions = {},
): Promise<ScoreResult> {
  const run = new Run(catalog, options);
  const scorer = await engine.scorer(run);
  const ownName = source instanceof Blob && "name" in source ? String(source.name) : undefined;
  const sources = areNamed(source) ? source : [{ name: ownName ?? options.name ?? "input", source }];
  for (const named of sources) await scoreSource(named, scorer, run);
  return run.result(scorer.totals());
}

function areNamed(source: EventSource | NamedSource[]): source is NamedSource[] {
  return Array.isArray(source) && source.length > 0 && source.every((item) => Object.hasOwn(Object(item), "source"));
}

const isPiece = (item: unknown): boolean => typeof item === "string" || ArrayBuffer.isView(item);

/** A stream with nothing in it is an empty file, and must not pass for a day with no events. */
function isByteStream(source: object): boolean {
  return source instanceof ReadableStream || ("readableObjectMode" in source && !source.readableObjectMode);
}

export async function scoreSource({ name, source }: NamedSource, scorer: Scorer, run: Run): Promise<void> {
  run.beginInput(name);
  await scoreContent(source, scorer, run);
  scorer.endInput();
}

async function scoreContent(source: EventSource, scorer: Scorer, run: Run): Promise<void> {
  if (isPiece(source) || source instanceof ArrayBuffer || source instanceof Blob) {
    return scoreBytes(source as ByteSource, scorer, run);
  }
  const items = itemsOf(source, run.options.signal);
  try {
    // Only its first item tells a stream of bytes from a stream of events.
    const first = await items.next();
    if (first.done && isByteStream(source as object)) await scoreBytes("", scorer, run);
    else if (isPiece(first.value)) await scoreBytes(resumed(first, items) as ByteSource, scorer, run);
    else await scoreEvents(first, items, scorer, run);
  } finally {
    await items.return?.();
  }
}

async function* resumed(first: IteratorResult<unknown>, items: Items): AsyncGenerator<unknown> {
  for (let item = first; !item.done; item = await items.next()) yield item.value;
}

async function scoreEvents(first: IteratorResult<unknown>, items: Items, scorer: Scorer, run: Run): Promise<void> {
  for (let item = first, line = 1; !item.done; line++) {
    scoreEvent(item.value, line, scorer, run);
    if (line % EVENTS_PER_FLUSH === 0) await run.flush();
    const next = items.next();
    item = "then" in next ? await next : next;
  }
  await run.flush();
}

async function scoreBytes(source: ByteSource, scorer: Scorer, run: Run): Promise<void> {
  const input = await openInput(source, run.file, run.readOptions, (bytes) => run.progress(bytes));
  try {
    if (input.kind === "fix") await scorer.fix(input);
    else if (input.kind === "json-lines") await scoreRowByRow(input, undefined, scorer, run);
    else {
      const plan = planEventLog(input, run.readOptions);
      for (const notice of plan.notices) run.notice(notice);
      await scorer.table(input, plan);
    }
    await run.flush();
  } finally {
    await input.close();
  }
}
