import * as v from "valibot";
import { compareDecimals } from "../../model/decimal-text.js";
import { isIsin } from "../../model/isin.js";
import { secondOf } from "../../model/time.js";
import { ORDER_TYPES, PHASES, RESTRICTIONS, VALIDITIES } from "../../model/vocabulary.js";
import type { Parameters } from "../rulebooks/types.js";
import {
  currency,
  expected,
  flag,
  id,
  list,
  nonNegative,
  optional,
  percent,
  positive,
  quantity,
  scalar,
  strict,
  text,
  whole,
  word,
} from "./values.js";

export const MAX_WHOLE = 2_000_000_000;
const MAX_TICK_RANGES = 64;
const MAX_SESSIONS = 32;

export function ascends<Item>(items: Item[], compare: (earlier: Item, later: Item) => number): boolean {
  return items.every((item, at) => at === 0 || compare(items[at - 1] as Item, item) < 0);
}

/** A rule over a whole list, which waits until each entry is sound. */
export function listRule<Item>(holds: (items: Item[]) => boolean, message: string) {
  return v.rawCheck<Item[]>(({ dataset, addIssue }) => {
    if (dataset.typed && !dataset.issues && !holds(dataset.value)) addIssue({ message });
  });
}

export const tickTable = v.pipe(
  list(strict({ from: nonNegative, tick: positive })),
  listRule(
    (ranges) =>
      ranges[0]?.from === "0" &&
      ranges.length <= MAX_TICK_RANGES &&
      ascends(ranges, (earlier, later) => compareDecimals(earlier.from, later.from)),
    `give 1 to ${MAX_TICK_RANGES} ranges in rising order, the first from 0`,
  ),
);

const CLOCK = expected("a time of day such as 09:00 or 17:05:30");
const session = strict({
  from: v.pipe(v.string(CLOCK), v.regex(/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/, CLOCK)),
  phases: v.pipe(list(word(PHASES)), v.nonEmpty("name at least one phase")),
  overrunSeconds: v.optional(whole(0, 3600)),
});

const schedule = v.pipe(
  list(session),
  listRule(
    (sessions) =>
      sessions.length > 0 &&
      sessions.length <= MAX_SESSIONS &&
      ascends(sessions, (earlier, later) => secondOf(earlier.from) - secondOf(later.from)),
    `give 1 to ${MAX_SESSIONS} sessions in order of time`,
  ),
);

const otrLimits = strict({
  minimum: whole(1, MAX_WHOLE),
  max: whole(1, MAX_WHOLE),
  marketMakerMax: whole(1, MAX_WHOLE),
});

export const PARAMETERS = {
  model: text,
  currency,
  pricing: word(["unit", "percent", "contract"]),
  nominal: positive,
  contractSize: positive,
  liquidityBand: whole(1, 6),
  tick: positive,
  ticks: tickTable,
  lowestPrice: nonNegative,
  dealTick: positive,
  dynamicPercent: percent,
  staticPercent: percent,
  extendedMultiple: whole(1, 10),
  interruption: strict({ callSeconds: whole(0, 3600), randomEndSeconds: whole(0, 3600) }),
  maxQty: quantity,
  maxValueHuf: positive,
  status: word(["active", "inactive"]),
  orderTypes: list(word(ORDER_TYPES)),
  extraOrderTypes: list(word(ORDER_TYPES)),
  validities: list(word(VALIDITIES)),
  restrictions: list(word([...RESTRICTIONS, "book_or_cancel"])),
  combinationRules: flag,
  phaseRules: flag,
  emptyQuotes: flag,
  iceberg: strict({ minPeakHuf: nonNegative, minTotalHuf: nonNegative, minTotalEur: nonNegative, eurMustExceed: flag }),
  negotiatedMin: nonNegative,
  lisMinHuf: nonNegative,
  schedule,
  otrCount: otrLimits,
  otrVolume: otrLimits,
  otrVolumeUnit: word(["pieces", "nominal"]),
} satisfies { [Key in keyof Parameters]-?: v.GenericSchema<unknown, Parameters[Key]> };

export const OPTIONAL_PARAMETERS = optional(PARAMETERS);

export const isin = scalar<string, string>("an ISIN with a right check digit, such as HU0000061726", (input) => {
  const code = typeof input === "string" ? input.trim().toUpperCase() : "";
  return isIsin(code) ? code : undefined;
});

export const IDENTITY = { symbol: id, ...optional({ name: text, isin, aliases: list(id), group: text }) };
