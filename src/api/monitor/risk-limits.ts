import type { MonitorState } from "../../engine/monitor-state.js";
import type { Day } from "../../model/days.js";
import { compareDecimals, decimalPlaces, plainDecimal } from "../../model/decimal-text.js";
import { OrderError, quote } from "../../model/errors.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import { MAX_QTY, PRICE_DECIMALS } from "../../model/limits.js";
import { asRecord, unknownField } from "../../model/read-order.js";
import { SIDES, type Side } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { readInstrument, readName } from "./arguments.js";

type ChangedLimit = MonitorState["riskLimits"][number];

function readLimit(side: Side, value: unknown): string | null {
  const limit = value === null ? null : plainDecimal(value);
  if (limit === null) return null;
  const fits =
    limit && !limit.startsWith("-") && decimalPlaces(limit) <= PRICE_DECIMALS && compareDecimals(limit, MAX_QTY) <= 0;
  if (fits) return limit;
  throw new OrderError(side, `${quote(value)} is not a limit; give an amount of 0 or more, or null for none`);
}

/** The configuration's pre-trade risk limits, under those that were set on the monitor. */
export class RiskLimits {
  readonly #changed = new Map<string, Map<string, ChangedLimit>>();

  constructor(
    private readonly catalog: Catalog,
    saved: readonly ChangedLimit[] = [],
  ) {
    for (const limit of saved) this.#put(limit);
  }

  readonly of: Catalog["riskLimit"] = (member, symbol, day): RiskLimit | undefined =>
    this.#changed.get(symbol)?.get(member) ?? this.catalog.riskLimit(member, symbol, day);

  /** Whether any member has one in this instrument. */
  readonly existIn = (symbol: string): boolean => this.#changed.has(symbol) || this.catalog.hasRiskLimit(symbol);

  /** Takes the argument of `setRiskLimit`, and gives the limit as it then is. */
  change(input: unknown, defaultMember: string, day: Day): ChangedLimit {
    const { member: memberName, instrument, ...sides } = asRecord(input);
    const member = readName("member", memberName ?? (defaultMember || undefined));
    const symbol = readInstrument(this.catalog, instrument);
    const stray = Object.keys(sides).find((key) => !SIDES.includes(key as Side));
    if (stray !== undefined) throw unknownField(stray);
    if (!this.catalog.symbolOf(symbol))
      throw new OrderError("instrument", `${quote(symbol)} is not a known instrument`);
    const limitFor = (side: Side) =>
      sides[side] === undefined ? (this.of(member, symbol, day)?.[side] ?? null) : readLimit(side, sides[side]);
    return this.#put({ member, instrument: symbol, buy: limitFor("buy"), sell: limitFor("sell") });
  }

  save(): ChangedLimit[] {
    return [...this.#changed.values()].flatMap((byMember) => Array.from(byMember.values(), (limit) => ({ ...limit })));
  }

  #put(limit: ChangedLimit): ChangedLimit {
    this.#changed.set(limit.instrument, (this.#changed.get(limit.instrument) ?? new Map()).set(limit.member, limit));
    return limit;
  }
}
