import type { MonitorState } from "../../../engine/monitor-state.js";
import type { ControlBreaches } from "../../../findings/context.js";
import type { Code } from "../../../model/codes.js";
import type { Day } from "../../../model/days.js";
import type { Scope } from "../../../model/scope.js";
import type { Catalog } from "../../../rules/catalog/types.js";
import type { Instant } from "../clock.js";
import type { OpenOrders } from "../open-orders.js";
import type { TrackedOrder } from "../tracked-order.js";
import { ExecutionLimits } from "./executions.js";
import { Halts } from "./halts.js";
import { MessageLimits } from "./messages.js";

export type SavedControls = Pick<MonitorState, "halts" | "messages" | "executions">;

/** The controls that need to remember earlier orders. Both engines' monitors use these. */
export class Controls {
  readonly halts: Halts;
  readonly messages: MessageLimits;
  readonly executions: ExecutionLimits;

  constructor(
    { controls }: Catalog,
    private readonly orders: OpenOrders,
    defaultMember: string,
    saved: SavedControls = {},
  ) {
    this.halts = new Halts(defaultMember, saved.halts);
    this.messages = new MessageLimits(controls.all, saved.messages);
    this.executions = new ExecutionLimits(controls.all, saved.executions, this.halts);
  }

  /** For an entry or a modification; `undefined` if it passes them all. `day` picks the exchange rates. */
  check(
    order: TrackedOrder,
    replaced: TrackedOrder | undefined,
    now: Instant,
    day: Day | undefined,
  ): ControlBreaches | undefined {
    const { parties } = order;
    // A change cannot take an order out of a halted scope by naming another trader.
    const halt = this.halts.covering(parties) ?? (replaced && this.halts.covering(replaced.parties));
    const messages = this.messages.exceeded(order.controls, now);
    const openValue = this.orders.openValue.check(order, replaced, day);
    const selfTrade = this.orders.in(parties.member, parties.instrument)?.own.crossedBy(order.terms, replaced?.terms);
    return halt || messages || openValue || selfTrade ? { halt, messages, openValue, selfTrade } : undefined;
  }

  resume(scope: Scope): boolean {
    const wasHalted = this.halts.lift(scope);
    if (wasHalted) this.executions.restart(scope);
    return wasHalted;
  }

  /** A key is left out while it has nothing to say. */
  save(): SavedControls {
    const lists = { halts: this.halts.list(), messages: this.messages.save(), executions: this.executions.save() };
    return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
  }
}

export function codesOfBreaches({ halt, messages, openValue, selfTrade }: ControlBreaches): Code[] {
  const codes: (Code | undefined)[] = [
    halt && "TRADING_HALTED",
    messages && "MESSAGE_LIMIT_EXCEEDED",
    openValue && (openValue === "unknown" ? "VALUE_UNKNOWN" : "OPEN_VALUE_EXCEEDED"),
    selfTrade && "SELF_TRADE",
  ];
  return codes.filter((code) => code !== undefined);
}
