import { parseRulebook } from "../config/index.js";
import type { Rulebook } from "./types.js";

/** A value that was added has no `before`, and one that was removed no `after`. */
export interface RulebookChange {
  /** Such as `instruments[OTP].liquidityBand`. */
  path: string;
  before?: unknown;
  after?: unknown;
}

/** The field that tells a table's rows apart, so that their order makes no difference. */
const ROW_KEYS = ["symbol", "group", "model", "fromDailyTrades", "from"];

type Row = Record<string, unknown>;

const isRow = (value: unknown): value is Row => typeof value === "object" && value !== null;

/** The parts of an object or of a table by their step in a path; `undefined` for a value or a list of words. */
function partsOf(value: unknown): Map<string, unknown> | undefined {
  if (!isRow(value)) return undefined;
  if (!Array.isArray(value)) return new Map(Object.entries(value).map(([key, part]) => [`.${key}`, part]));
  if (!value.every(isRow)) return undefined;
  return new Map(value.map((row) => [`[${row[ROW_KEYS.find((key) => key in row) as string]}]`, row]));
}

const canonical = (value: unknown): string => JSON.stringify(Array.isArray(value) ? value.toSorted() : value);

function changesAt(path: string, before: unknown, after: unknown): RulebookChange[] {
  const [earlier, later] = [partsOf(before), partsOf(after)];
  if (earlier && later) {
    const steps = new Set([...earlier.keys(), ...later.keys()]);
    return [...steps].flatMap((step) => changesAt(path + step, earlier.get(step), later.get(step)));
  }
  if (canonical(before) === canonical(after)) return [];
  return [{ path: path.slice(1), ...(before !== undefined && { before }), ...(after !== undefined && { after }) }];
}

/** Both are validated first, which also makes `"3.0"` and `3` the same. */
export function diffRulebooks(before: Rulebook, after: Rulebook): RulebookChange[] {
  return changesAt("", parseRulebook(before), parseRulebook(after));
}
