import { type Day, dayOf, isoDate } from "../../model/days.js";
import { VENUE_ORDER_STATES } from "../../model/report-fields.js";
import type { OtherVenueOrder } from "../monitor-state.js";
import { wordCode } from "./bits.js";
import { SIZES } from "./constants.js";
import { readOrderId } from "./facts.js";
import type { Ledger } from "./ledger.js";
import { instrumentOf, memberOf } from "./names.js";
import { RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

const ORDER = offsetsOf(RECORDS.OtherVenueOrder);

export function saveOtherVenueOrders({ kernel, encoder }: Ledger): OtherVenueOrder[] {
  const saved: OtherVenueOrder[] = [];
  for (let slot = 0, slots = kernel.calls.otherVenueSlots(); slot < slots; slot++) {
    const order = kernel.calls.otherVenueOrderAt(slot);
    const [scope, lastDay] = [kernel.u32(order + ORDER.scope), kernel.u32(order + ORDER.lastDay)];
    if (order === 0) continue;
    saved.push({
      member: encoder.members.nameOf(memberOf(scope)),
      instrument: encoder.instruments.nameOf(instrumentOf(scope)),
      orderId: readOrderId(kernel, order),
      state: VENUE_ORDER_STATES[kernel.u32(order + ORDER.state) - 1] as OtherVenueOrder["state"],
      lastDay: lastDay === SIZES.NEVER ? null : isoDate(lastDay),
      openQty: String(kernel.u64(order + ORDER.openQty)),
    });
  }
  return saved;
}

export function restoreOtherVenueOrders({ kernel, encoder }: Ledger, orders: readonly OtherVenueOrder[]): void {
  const { calls, singleEvent: id } = kernel;
  const source = kernel.create(RECORDS.OtherVenueOrder, {});
  for (const { member, instrument, orderId, state, lastDay, openQty } of orders) {
    calls.beginEvent(id);
    calls.putOrderId(id, kernel.putText(orderId));
    kernel.write(RECORDS.OtherVenueOrder, source, {
      state: wordCode(VENUE_ORDER_STATES, state),
      lastDay: lastDay === null ? SIZES.NEVER : Math.max(0, Math.min(dayOf(lastDay) as Day, SIZES.NEVER)),
      openQty: BigInt(openQty),
    });
    calls.keepOtherVenueOrder(id, encoder.scopeOf(member, instrument, 0), source, 0);
  }
}
