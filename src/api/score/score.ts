import type { Engine } from "../../engine/contract.js";
import { Run } from "../../engine/run.js";
import type { ScoreOptions } from "../../engine/score-options.js";
import type { ScoreResult } from "../../model/result.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { EventSource, NamedSource } from "../types.js";
import { isWhole, scoreInput, withInputs } from "./inputs.js";

export async function score(
  engine: Pick<Engine, "scorer">,
  catalog: Catalog,
  source: EventSource | NamedSource[],
  options: ScoreOptions = {},
): Promise<ScoreResult> {
  const run = new Run(catalog, options);
  const named = namedSources(source, options);
  const sources = named.map(({ name, source }) => ({ name, open: () => source, reopens: isWhole(source) }));
  return withInputs(sources, run, async (inputs) => {
    const scorer = await engine.scorer(run);
    for (const input of inputs) await scoreInput(input, scorer, run);
    return run.result(scorer.totals());
  });
}

export function namedSources(source: EventSource | NamedSource[], options: ScoreOptions): NamedSource[] {
  const ownName = source instanceof Blob && "name" in source ? String(source.name) : undefined;
  return areNamed(source) ? source : [{ name: ownName ?? options.name ?? "input", source }];
}

function areNamed(source: EventSource | NamedSource[]): source is NamedSource[] {
  return Array.isArray(source) && source.length > 0 && source.every((item) => Object.hasOwn(Object(item), "source"));
}
