import { TEXT } from "../base/batch";
import { Key, setKey } from "../base/key";
import { Keyed, OpenOrder } from "../generated/layout";
import { Alias, Aliases, aliases } from "../ledger/aliases";
import { openOrders } from "../ledger/orders";

// The ClOrdIDs that a history carries from run to run. The host puts each id at `TEXT`. These calls may come in the
// middle of a batch, and leave it alone.

const given = memory.data(offsetof<Keyed>(), 16);

export function givenId(scope: u32, length: u32): Keyed {
  const id = changetype<Keyed>(given);
  setKey(id, TEXT, length);
  id.scope = scope;
  return id;
}

/** Null if it is not open. */
export function orderWithId(scope: u32, length: u32): OpenOrder {
  const id = givenId(scope, length);
  return changetype<OpenOrder>(openOrders.find(id, Key.hash(id)));
}

/** Null if it has none. Its scope is its session. */
export function aliasOf(order: OpenOrder): Alias {
  return aliases ? Aliases.of(order) : changetype<Alias>(0);
}

export function filledQtyOf(alias: Alias): u64 {
  return alias.filledQty;
}

export function restoreAlias(order: OpenOrder, session: u32, length: u32, filledQty: u64): void {
  const clOrdId = givenId(session, length);
  Aliases.give(order, clOrdId, Key.hash(clOrdId));
  Aliases.behind(order).filledQty = filledQty;
}
