import { SECONDS_PER_DAY } from "../../model/days.js";
import { toUnits } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { InstrumentRules, OtrWeights, Period, TickRange, TraderLimit } from "../../model/instrument-rules.js";
import { MAX_QTY } from "../../model/limits.js";
import {
  CANCEL_REASONS,
  EVENT_KINDS,
  ORDER_TYPES,
  type OrderType,
  PHASES,
  RESTRICTIONS,
  VALIDITIES,
} from "../../model/vocabulary.js";
import { isKnown } from "../../rules/catalog/known.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { openingHours } from "../../rules/schedule.js";
import { bitOf, wordBits, wordCode } from "./bits.js";
import { MissingParameter, SIZES } from "./constants.js";
import type { Kernel, RecordValues } from "./instance.js";
import { RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";
import { atMost, worthOf } from "./thresholds.js";
import { ValueLimits } from "./value-limits.js";

type RuleValues = RecordValues<typeof RECORDS.InstrumentRules>;

const RULES_BYTES = offsetsOf(RECORDS.InstrumentRules).bytes;
const TWO_TO_THE_64 = 2n ** 64n;
const FINEST_TICK = "0.00000001";
const CLOSED_ALL_DAY: readonly Period[] = [{ fromSecond: 0, phases: ["ENDTR"] }];
/** A period in which no phase is possible stands for a schedule that is not known. */
const NO_SCHEDULE: readonly Period[] = [{ fromSecond: 0, phases: [] }];
const WEIGHT_CLASSES: Partial<Record<OrderType, "plain" | "stop" | "quote">> = {
  limit: "plain",
  market: "plain",
  iceberg: "plain",
  stop: "stop",
  trailing_stop: "stop",
  oco: "stop",
  quote: "quote",
};

const basisPoints = (percent: string): number =>
  isKnown(percent) ? Number(Fraction.of(percent).times(100).floor()) : 0;

/** The inverse of an odd number modulo 2^64. Each of Newton's steps doubles the bits that are right. */
function inverseOf(odd: bigint): bigint {
  let inverse = odd;
  for (let step = 0; step < 5; step++) inverse = BigInt.asUintN(64, inverse * (2n - odd * inverse));
  return inverse;
}

function tickRange({ from, tick }: TickRange, next: TickRange | undefined): RecordValues<typeof RECORDS.TickRange> {
  const units = toUnits(tick);
  const twos = (units & -units).toString(2).length - 1;
  return {
    lowest: toUnits(from),
    width: (next ? toUnits(next.from) : TWO_TO_THE_64 / 2n) - toUnits(from),
    inverse: inverseOf(units >> BigInt(twos)),
    maxQuotient: (TWO_TO_THE_64 - 1n) / units,
    twos,
  };
}

function missingParametersOf(rules: InstrumentRules): number {
  const parameters: [bit: number, value: unknown][] = [
    [MissingParameter.Ticks, rules.ticks],
    [MissingParameter.Corridor, rules.dynamicPercent],
    [MissingParameter.Corridor, rules.staticPercent],
    [MissingParameter.Iceberg, rules.iceberg],
    [MissingParameter.Negotiated, rules.negotiatedMin],
    [MissingParameter.Lis, rules.lisMinHuf],
  ];
  return parameters.reduce(
    (missingParameters, [bit, value]) => (value === "unknown" ? missingParameters | bit : missingParameters),
    0,
  );
}

function differOnlyInMarketData(first: InstrumentRules, second: InstrumentRules): boolean {
  for (const key in first) {
    if (first[key as keyof InstrumentRules] === second[key as keyof InstrumentRules]) continue;
    if (key !== "lastPrice" && key !== "auctionPrice" && key !== "rates") return false;
  }
  return true;
}

function staticFindingsOf({ inForce, active, staleBand, staleCalendar }: InstrumentRules): bigint {
  return (
    (inForce ? 0n : bitOf("RULEBOOK_NOT_IN_FORCE")) |
    (active ? 0n : bitOf("INSTRUMENT_INACTIVE")) |
    (staleBand || staleCalendar ? bitOf("RULEBOOK_STALE") : 0n)
  );
}

function hoursOf({ schedule, tradingDay }: InstrumentRules): RuleValues {
  if (schedule === "unknown") return { opens: 0, closes: SECONDS_PER_DAY };
  return openingHours(tradingDay ? schedule : CLOSED_ALL_DAY);
}

function wordRulesOf({
  orderTypes,
  validities,
  restrictions,
  combinationRules,
  auditTrail,
}: InstrumentRules): RecordValues<typeof RECORDS.WordRules> {
  const BLANK = 1;
  return {
    orderTypes: wordBits(ORDER_TYPES, orderTypes === "unchecked" ? ORDER_TYPES : orderTypes),
    validities: wordBits(VALIDITIES, validities === "unknown" ? ["day"] : validities),
    restrictions: BLANK | wordBits(RESTRICTIONS, restrictions === "unknown" ? [] : restrictions),
    allowsBookOrCancel: restrictions !== "unknown" && restrictions.includes("book_or_cancel"),
    validitiesUnknown: validities === "unknown",
    restrictionsUnknown: restrictions === "unknown",
    combinationRules,
    derivativeAuditTrail: auditTrail === "derivatives",
  };
}

/** Writes rule data into a kernel's memory as flat records. What several instruments share is written once. */
export class Tables {
  /** How many records it has written, none of which is ever freed. */
  size = 0;
  readonly #shared = new Map<unknown, number>();
  readonly #lastWritten = new Map<string, { rules: InstrumentRules; address: number }>();
  readonly #valueLimits = new ValueLimits();

  constructor(
    private readonly kernel: Kernel,
    private readonly catalog: Catalog,
  ) {}

  #once(key: unknown, write: () => number): number {
    let address = this.#shared.get(key);
    if (address === undefined) {
      address = write();
      this.#shared.set(key, address);
      this.size++;
    }
    return address;
  }

  rules(rules: InstrumentRules | undefined): number {
    return this.#once(rules, () =>
      rules ? this.#writeRules(rules) : this.kernel.create(RECORDS.InstrumentRules, this.#unknownValues()),
    );
  }

  /** Most days change only an instrument's prices and rates, so its last record is copied where that is enough. */
  #writeRules(rules: InstrumentRules): number {
    const { kernel } = this;
    const address = kernel.calls.reserve(RULES_BYTES);
    const last = this.#lastWritten.get(rules.symbol);
    this.#lastWritten.set(rules.symbol, { rules, address });
    const isCopy = last !== undefined && differOnlyInMarketData(last.rules, rules);
    if (isCopy) kernel.bytes.copyWithin(address, last.address, last.address + RULES_BYTES);
    else kernel.write(RECORDS.InstrumentRules, address, this.#valuesOf(rules));
    if (!isCopy || last.rules.rates !== rules.rates) {
      kernel.write(RECORDS.InstrumentRules, address, this.#valueLimits.of(rules));
    }
    return kernel.write(RECORDS.InstrumentRules, address, {
      lastPrice: toUnits(rules.lastPrice ?? "0"),
      auctionPrice: toUnits(rules.auctionPrice ?? "0"),
    });
  }

  /** 0 for none. */
  traderLimit(rules: InstrumentRules | undefined, limit: TraderLimit | undefined): number {
    if (!rules || !limit) return 0;
    return this.#once(`${this.rules(rules)} ${limit.maxQty} ${limit.maxValueHuf}`, () =>
      this.kernel.create(RECORDS.TraderLimit, {
        maxQty: BigInt(limit.maxQty ?? MAX_QTY),
        maxNotional: atMost(limit.maxValueHuf, worthOf(rules).huf),
        limitsValue: limit.maxValueHuf !== null,
      }),
    );
  }

  #unknownValues(): RuleValues {
    const weights = this.#weights(this.catalog.fallbackWeights);
    return {
      staticFindings: bitOf("UNKNOWN_INSTRUMENT"),
      valuationFindings: bitOf("VALUE_UNKNOWN"),
      weights,
      closes: SECONDS_PER_DAY,
    };
  }

  #valuesOf(rules: InstrumentRules): RuleValues {
    const schedule = rules.schedule === "unknown" ? NO_SCHEDULE : rules.schedule;
    const wordRules = wordRulesOf(rules);
    return {
      wordRules: this.#once(JSON.stringify(wordRules), () => this.kernel.create(RECORDS.WordRules, wordRules)),
      staticFindings: staticFindingsOf(rules),
      missingParameters: missingParametersOf(rules),
      weights: this.#weights(rules.weights),
      ticks: this.#ticks(typeof rules.ticks === "string" ? FINEST_TICK : rules.ticks),
      dealTicks: this.#ticks(rules.dealTick),
      schedule: this.#schedule(rules.tradingDay ? schedule : CLOSED_ALL_DAY),
      lowestPrice: toUnits(rules.lowestPrice),
      maxQty: BigInt(isKnown(rules.maxQty) ? rules.maxQty : MAX_QTY),
      dynamicBasisPoints: basisPoints(rules.dynamicPercent),
      staticBasisPoints: basisPoints(rules.staticPercent),
      extendedBasisPoints: basisPoints(rules.dynamicPercent) * rules.extendedMultiple,
      phaseRules: rules.phaseRules,
      lisMaxLimits: rules.lisMaxLimits,
      emptyQuotes: rules.emptyQuotes,
      riskAtLimitPrice: rules.riskPrice === "limit",
      ...hoursOf(rules),
      negotiatedSuspended: rules.negotiatedSuspended,
    };
  }

  #ticks(ticks: readonly TickRange[] | string): number {
    return this.#once(ticks, () => {
      const ranges = typeof ticks === "string" ? [{ from: "0", tick: ticks }] : ticks;
      return this.kernel.create(
        RECORDS.TickRange,
        ...ranges.map((range, index) => tickRange(range, ranges[index + 1])),
      );
    });
  }

  #schedule(periods: readonly Period[]): number {
    const valuesOf = ({ fromSecond, phases }: Period, index: number) => ({
      fromSecond,
      seconds: (periods[index + 1]?.fromSecond ?? SECONDS_PER_DAY) - fromSecond,
      phases: wordBits(PHASES, phases),
    });
    return this.#once(periods, () => this.kernel.create(RECORDS.Period, ...periods.map(valuesOf)));
  }

  #weights(weights: OtrWeights): number {
    return this.#once(weights, () => {
      const cancelRow = (reason: string): number => SIZES.CANCEL_WEIGHT_ROWS + wordCode(CANCEL_REASONS, reason);
      const start = this.kernel.calls.reserve(
        (SIZES.CANCEL_WEIGHT_ROWS + CANCEL_REASONS.length + 1) * SIZES.WEIGHT_ROW,
      );
      for (const [type, weightClass] of Object.entries(WEIGHT_CLASSES)) {
        const put = (row: number, weight: number): void => {
          this.kernel.bytes[start + row * SIZES.WEIGHT_ROW + wordCode(ORDER_TYPES, type)] = weight;
        };
        for (const kind of ["new", "modify", "trigger"] as const)
          put(wordCode(EVENT_KINDS, kind), weights[weightClass][kind]);
        put(cancelRow("member"), weights[weightClass].cancel);
        put(cancelRow("ioc"), weights.iocCancel);
      }
      return start;
    });
  }
}
