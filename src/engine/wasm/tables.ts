import { SECONDS_PER_DAY } from "../../model/days.js";
import { toUnits } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { OtrWeights, Period, Terms, TickRange, TraderLimit } from "../../model/instrument-rules.js";
import { MAX_QTY } from "../../model/limits.js";
import { hufPerUnit } from "../../model/valuation.js";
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
import { bitOf, wordBits, wordCode } from "./bits.js";
import { Gap, SIZES } from "./constants.js";
import type { Kernel, RecordValues } from "./instance.js";
import { RECORDS } from "./records.js";
import { atLeast, atMost, moreThan, stricterMinimum, worthOf } from "./thresholds.js";

type TermsValues = RecordValues<typeof RECORDS.Terms>;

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

function gapsOf(terms: Terms): number {
  const parameters: [gap: number, parameter: unknown][] = [
    [Gap.Ticks, terms.ticks],
    [Gap.Corridor, terms.dynamicPercent],
    [Gap.Corridor, terms.staticPercent],
    [Gap.Validities, terms.validities],
    [Gap.Restrictions, terms.restrictions],
    [Gap.Iceberg, terms.iceberg],
    [Gap.Negotiated, terms.negotiatedMin],
    [Gap.Lis, terms.lisMinHuf],
  ];
  return parameters.reduce((gaps, [gap, parameter]) => (parameter === "unknown" ? gaps | gap : gaps), 0);
}

function valueLimitsOf(terms: Terms): TermsValues {
  const { own, huf, eur } = worthOf(terms);
  const { iceberg, negotiatedMin, lisMinHuf } = terms;
  const limits: TermsValues = {
    valueGaps: (own ? 0n : bitOf("VALUE_UNKNOWN")) | (hufPerUnit(terms) ? 0n : bitOf("FX_RATE_MISSING")),
    maxQty: BigInt(isKnown(terms.maxQty) ? terms.maxQty : MAX_QTY),
    maxNotional: atMost(terms.maxValueHuf, huf),
    minNegotiatedNotional: isKnown(negotiatedMin) ? atLeast(negotiatedMin, own) : 0n,
    minLisNotional: isKnown(lisMinHuf) ? atLeast(lisMinHuf, huf) : 0n,
  };
  if (iceberg === "unknown") return limits;
  const inHuf = atLeast(iceberg.minTotalHuf, huf);
  const inEur = (iceberg.eurMustExceed ? moreThan : atLeast)(iceberg.minTotalEur, eur);
  return {
    ...limits,
    minPeakNotional: atLeast(iceberg.minPeakHuf, huf),
    minIcebergNotional: stricterMinimum(inHuf, inEur),
  };
}

function wordRulesOf({ orderTypes, validities, restrictions, combinationRules, auditTrail }: Terms): TermsValues {
  const BLANK = 1;
  return {
    orderTypes: wordBits(ORDER_TYPES, orderTypes === "unchecked" ? ORDER_TYPES : orderTypes),
    validities: wordBits(VALIDITIES, validities === "unknown" ? ["day"] : validities),
    restrictions: BLANK | wordBits(RESTRICTIONS, restrictions === "unknown" ? [] : restrictions),
    allowsBookOrCancel: restrictions !== "unknown" && restrictions.includes("book_or_cancel"),
    combinationRules,
    derivativeAuditTrail: auditTrail === "derivatives",
  };
}

/** Writes rule data into a kernel's memory as flat records. What several instruments share is written once. */
export class Tables {
  /** How many records it has written, none of which is ever freed. */
  size = 0;
  #wordRuleSets = 0;
  readonly #shared = new Map<unknown, number>();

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

  terms(terms: Terms | undefined): number {
    return this.#once(terms, () =>
      this.kernel.create(RECORDS.Terms, terms ? this.#valuesOf(terms) : this.#unknownValues()),
    );
  }

  /** 0 for none. */
  traderLimit(terms: Terms | undefined, limit: TraderLimit | undefined): number {
    if (!terms || !limit) return 0;
    return this.#once(`${this.terms(terms)} ${limit.maxQty} ${limit.maxValueHuf}`, () =>
      this.kernel.create(RECORDS.TraderLimit, {
        maxQty: BigInt(limit.maxQty ?? MAX_QTY),
        maxNotional: atMost(limit.maxValueHuf, worthOf(terms).huf),
        limitsValue: limit.maxValueHuf !== null,
      }),
    );
  }

  #unknownValues(): TermsValues {
    const weights = this.#weights(this.catalog.fallbackWeights);
    return { standing: bitOf("UNKNOWN_INSTRUMENT"), valueGaps: bitOf("VALUE_UNKNOWN"), weights };
  }

  #valuesOf(terms: Terms): TermsValues {
    const schedule = terms.schedule === "unknown" ? NO_SCHEDULE : terms.schedule;
    const wordRules = wordRulesOf(terms);
    return {
      ...valueLimitsOf(terms),
      ...wordRules,
      wordRules: this.#once(JSON.stringify([wordRules, gapsOf(terms)]), () => ++this.#wordRuleSets),
      standing: terms.inForce ? 0n : bitOf("RULEBOOK_NOT_IN_FORCE"),
      gaps: gapsOf(terms),
      weights: this.#weights(terms.weights),
      ticks: this.#ticks(typeof terms.ticks === "string" ? FINEST_TICK : terms.ticks),
      dealTicks: this.#ticks(terms.dealTick),
      schedule: this.#schedule(terms.tradingDay ? schedule : CLOSED_ALL_DAY),
      lowestPrice: toUnits(terms.lowestPrice),
      lastPrice: toUnits(terms.lastPrice ?? "0"),
      auctionPrice: toUnits(terms.auctionPrice ?? "0"),
      dynamicBasisPoints: basisPoints(terms.dynamicPercent),
      staticBasisPoints: basisPoints(terms.staticPercent),
      extendedBasisPoints: basisPoints(terms.dynamicPercent) * terms.extendedMultiple,
      phaseRules: terms.phaseRules,
      lisMaxLimits: terms.lisMaxLimits,
      negotiatedSuspended: terms.negotiatedSuspended,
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
