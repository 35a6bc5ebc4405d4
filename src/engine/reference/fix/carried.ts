import type { Day } from "../../../model/days.js";
import type { CarriedAlias, CarriedOrder, CarriedState, FixOrderElsewhere, FixView } from "../../observer.js";
import { isOfFix, lastDayFrom, lastDayText } from "../../observer.js";
import type { Ledger } from "../ledger.js";
import { keyOf, partsOf } from "./keys.js";
import type { FixMemory } from "./memory.js";

const sessionOf = (key: string): CarriedAlias["session"] => partsOf(key) as CarriedAlias["session"];

/** What the FIX reader knows of open orders, beyond the ledger. */
export class CarriedFix implements FixView {
  constructor(
    private readonly ledger: Ledger,
    private readonly memory: FixMemory,
  ) {}

  restore({ orders, elsewhere }: CarriedState): void {
    for (const { member, instrument, provisional, orderId, alias } of orders) {
      const pair = this.ledger.findMemberInstrument(member, instrument, provisional);
      const order = pair?.orders.get(orderId);
      if (!alias || !pair || !order) continue;
      this.memory.rename(pair, order, keyOf(...alias.session), alias.clOrdId).filledQty = alias.filledQty;
    }
    for (const { instrument, lastDay, orderId, clOrdIds } of elsewhere.filter(isOfFix)) {
      const ids = clOrdIds.map(({ session, clOrdId }) => ({ session: keyOf(...session), clOrdId }));
      this.memory.otherVenues.restore({ instrument, lastDay: lastDayFrom(lastDay), orderId, clOrdIds: ids });
    }
  }

  aliasOf({ member, instrument, provisional, orderId }: CarriedOrder): CarriedAlias | undefined {
    const order = this.ledger.findMemberInstrument(member, instrument, provisional)?.orders.get(orderId);
    const alias = order && this.memory.aliasOf.get(order);
    return alias && { session: sessionOf(alias.session), clOrdId: alias.name, filledQty: alias.filledQty };
  }

  *ordersElsewhere(isWanted: (lastDay: Day) => boolean): Generator<FixOrderElsewhere> {
    for (const { instrument, lastDay, orderId, clOrdIds } of this.memory.otherVenues.orders) {
      if (!isWanted(lastDay)) continue;
      const ids = clOrdIds.flatMap(({ session, clOrdId }) =>
        clOrdId === "" ? [] : { session: sessionOf(session), clOrdId },
      );
      yield { instrument, lastDay: lastDayText(lastDay), orderId, clOrdIds: ids };
    }
  }
}
