import type {
  Corridors,
  Gate,
  Headroom,
  InstrumentDescription,
  Monitor,
  PhaseOutlook,
  TradeImpact,
} from "../../../src/api/index.js";
import type { CheckResult, Finding } from "../../../src/findings/index.js";
import type { Language, Order, Severity } from "../../../src/model/index.js";
import { OrderError } from "../../../src/model/index.js";
import type { Draft } from "./draft.js";
import { isNumeric, isTicketField } from "./fields.js";
import { TICKET_TEXTS } from "./texts.js";

/** A finding, or a fault in what was typed. */
export type Remark = Partial<Finding> & { field: string; severity: Severity; message: string };

/** All that the ticket shows about its order at one moment. */
export interface Review {
  /** With the time that it was checked at. */
  order: Order;
  /** `undefined` while the order is malformed. */
  result: CheckResult | undefined;
  remarks: Remark[];
  rules?: InstrumentDescription;
  phase?: PhaseOutlook;
  corridors?: Corridors;
  impact?: TradeImpact;
  tick?: string;
  /** Only with a monitor, and a member. */
  headroom?: Headroom;
}

/** The gate's helpers throw where a half-filled order gives them nothing to go on. The findings say why. */
export function ifKnown<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof OrderError) return undefined;
    throw error;
  }
}

export const isHalted = ({ remarks }: Review): boolean => remarks.some(({ code }) => code === "TRADING_HALTED");

export function reviewOf(draft: Draft, gate: Gate, monitor: Monitor | undefined, language: Language): Review {
  const time = draft.entries.time || new Date().toISOString();
  const rules = ifKnown(() => gate.describeInstrument(draft.entries.instrument.trim(), { time }));
  const { order: typed, faults } = draft.read();
  const order = { ...typed, time };
  const texts = TICKET_TEXTS[language];
  const { result, remarks } = check(order, monitor ?? gate, language);
  const misread = Array.from(
    faults,
    ([field, fault]): Remark => ({ field, severity: "reject", message: texts[fault] }),
  );
  const others = remarks.filter(({ field }) => !(isTicketField(field) && faults.has(field)));
  const verdict = { order, result: faults.size > 0 ? undefined : result, remarks: [...misread, ...others] };
  if (!rules) return verdict;
  const headroom = monitor && (order.member || monitor.member) ? ifKnown(() => monitor.headroom(order)) : undefined;
  return { ...verdict, rules, headroom, ...surroundings(order, gate) };
}

function check(order: Order, checker: Gate | Monitor, language: Language): Pick<Review, "result" | "remarks"> {
  try {
    const result = checker.check(order, { language });
    return { result, remarks: result.findings };
  } catch (error) {
    if (!(error instanceof OrderError)) throw error;
    const { field } = error;
    const texts = TICKET_TEXTS[language];
    const isMissing = field === "instrument" && order.instrument === "";
    const isTooLarge = isTicketField(field) && isNumeric(field);
    const message = isMissing ? texts.noInstrument : isTooLarge ? texts.outOfRange : error.message;
    return { result: undefined, remarks: [{ field, severity: "reject", message }] };
  }
}

function surroundings(order: Order, gate: Gate): Partial<Review> {
  const { instrument, time, type, price = "", lastPrice, auctionPrice } = order;
  const references = { time, lastPrice, auctionPrice };
  const corridors = ifKnown(() => gate.corridors(instrument, references));
  const near = price || (corridors?.dynamic?.reference ?? "");
  return {
    phase: ifKnown(() => gate.phaseAt(instrument, time)),
    corridors,
    impact: ifKnown(() => gate.tradeImpact(instrument, price, references)),
    tick: ifKnown(() => gate.tickAt(instrument, near, { time, type })),
  };
}
