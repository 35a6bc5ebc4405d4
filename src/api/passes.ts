import type { Engine } from "../engine/contract.js";
import type { ScoreOptions } from "../engine/score-options.js";
import type { OtrOptions, ScoreResult } from "../model/result.js";
import type { Catalog } from "../rules/catalog/types.js";
import { isByteStream, isWhole } from "./score/inputs.js";
import { itemsOf } from "./score/items.js";
import { namedSources, score } from "./score/score.js";
import type { EventSource, NamedSource } from "./types.js";

/** Logs that can be scored any number of times, as explanations, reconciliations and the history need. */
export interface Logs {
  catalog: Catalog;
  /** `otr` takes the place of the configured readings. */
  score(options: ScoreOptions, otr?: OtrOptions): Promise<ScoreResult>;
}

/** For a further pass: it reads the logs in the same way, and tells the caller nothing a second time. */
export function silent(options: ScoreOptions): ScoreOptions {
  const { onFindings, onExample, onNotice, onSkippedRow, hashInputs, ...reading } = options;
  return reading;
}

/** A stream or an iterator can be read only once, so its content is kept in memory. */
export async function logsOf(
  engine: Pick<Engine, "scorer">,
  catalog: Catalog,
  source: EventSource | NamedSource[],
  options: ScoreOptions,
): Promise<Logs> {
  const sources: NamedSource[] = [];
  for (const named of namedSources(source, options)) {
    sources.push({ name: named.name, source: await kept(named.source, options) });
  }
  return {
    catalog,
    score: (pass, otrOptions = catalog.otrOptions) => score(engine, { ...catalog, otrOptions }, sources, pass),
  };
}

async function kept(source: EventSource, { signal }: ScoreOptions): Promise<EventSource> {
  if (isWhole(source) || Array.isArray(source)) return source;
  const iterator = itemsOf(source, signal);
  const items: unknown[] = [];
  try {
    for (let item = await iterator.next(); !item.done; item = await iterator.next()) {
      signal?.throwIfAborted();
      // The source may use the same buffer, or the same object, for its next item.
      items.push(ArrayBuffer.isView(item.value) ? new Blob([item.value as BlobPart]) : copyOf(item.value));
    }
  } finally {
    await iterator.return?.();
  }
  const areBytes = items.every((item) => typeof item === "string" || item instanceof Blob);
  return areBytes && (items.length > 0 || isByteStream(source as object))
    ? new Blob(items as BlobPart[])
    : (items as EventSource);
}

const copyOf = (item: unknown): unknown => (typeof item === "object" && item !== null ? { ...item } : item);
