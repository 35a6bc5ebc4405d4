import { FIX_LIMITS } from "../../io/fix/tags.js";
import type { CarriedAlias, CarriedOrder, CarriedState, FixOrderElsewhere, FixView, SessionId } from "../observer.js";
import { isOfFix, lastDayFrom, lastDayText } from "../observer.js";
import { isTableAlias } from "./carried-state.js";
import { SIZES } from "./constants.js";
import type { EventEncoder } from "./event-encoder.js";
import { readOrderId } from "./facts.js";
import type { Names } from "./names.js";
import { EVENT } from "./records.js";

/** What the kernel's FIX reader knows of open orders, beyond the ledger. */
export class CarriedFix implements FixView {
  constructor(
    private readonly encoder: EventEncoder,
    private readonly compIds: Names,
  ) {}

  restore({ orders, elsewhere }: CarriedState): void {
    const { kernel, instruments } = this.encoder;
    const { calls } = kernel;
    for (const order of orders) {
      const address = order.alias ? this.#addressOf(order) : 0;
      if (!order.alias || address === 0) continue;
      const { session, clOrdId, filledQty } = order.alias;
      const scope = this.#sessionCode(session) | (order.provisional ? SIZES.PROVISIONAL : 0);
      calls.restoreAlias(address, scope, kernel.putText(clOrdId), BigInt(filledQty));
    }
    for (const { instrument, lastDay, orderId, clOrdIds } of elsewhere.filter(isOfFix)) {
      const instrumentId = instrument === "" ? 0 : this.encoder.idIn(instruments, instrument, 0);
      const order = calls.restoreElsewhere(instrumentId, lastDayFrom(lastDay), kernel.putText(orderId));
      for (const { session, clOrdId } of clOrdIds)
        calls.restoreClOrdIdElsewhere(order, this.#sessionCode(session), kernel.putText(clOrdId));
    }
  }

  aliasOf(order: CarriedOrder): CarriedAlias | undefined {
    const { kernel } = this.encoder;
    const { calls } = kernel;
    const alias = calls.aliasOf(this.#addressOf(order));
    if (alias === 0 || isTableAlias(kernel, alias)) return undefined;
    return { ...this.#sessionIdAt(alias), filledQty: String(calls.filledQtyOf(alias)) };
  }

  *ordersElsewhere(isWanted: (lastDay: number) => boolean): Generator<FixOrderElsewhere> {
    const { kernel, instruments } = this.encoder;
    const { calls } = kernel;
    for (let order = calls.olderElsewhere(0); order !== 0; order = calls.olderElsewhere(order)) {
      const lastDay = calls.lastDayElsewhere(order);
      if (!isWanted(lastDay)) continue;
      const ids = Array.from({ length: FIX_LIMITS.REMEMBERED_CL_ORD_IDS }, (_, age) =>
        calls.clOrdIdElsewhere(order, age),
      );
      yield {
        instrument: instruments.nameOf(calls.instrumentElsewhere(order)),
        lastDay: lastDayText(lastDay),
        orderId: readOrderId(kernel, calls.orderIdElsewhere(order)),
        clOrdIds: ids.map((id) => this.#sessionIdAt(id)).filter(({ clOrdId }) => clOrdId !== ""),
      };
    }
  }

  #addressOf({ member, instrument, provisional, orderId }: CarriedOrder): number {
    const { kernel } = this.encoder;
    const scope = this.encoder.scopeOf(member, instrument, 0) | (provisional ? SIZES.PROVISIONAL : 0);
    return kernel.calls.orderWithId(scope, kernel.putText(orderId));
  }

  #sessionCode(session: SessionId["session"]): number {
    const [own = 0, other = 0] = session.map((compId) =>
      compId === "" ? 0 : this.encoder.idIn(this.compIds, compId, 0),
    );
    return own | (other << 16);
  }

  #sessionIdAt(key: number): SessionId {
    const { kernel } = this.encoder;
    const code = kernel.u32(key + EVENT.scope);
    const session: SessionId["session"] = [
      this.compIds.nameOf(code & (SIZES.PROVISIONAL - 1)),
      this.compIds.nameOf(code >>> 16),
    ];
    return { session, clOrdId: readOrderId(kernel, key) };
  }
}
