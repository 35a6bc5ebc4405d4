import { Key } from "../base/key";
import { Table } from "../base/table";
import { Details, Keyed, OpenOrder } from "../generated/layout";

/** A second name of an open order: its latest ClOrdID within a FIX session. It lies in the order's details. */
@unmanaged
export class Alias extends Keyed {
  order: OpenOrder;
  filledQty: u64;
}

export const ALIAS_OFFSET = offsetof<Details>("aliasKeyLow");
assert(ALIAS_OFFSET + offsetof<Alias>() === offsetof<Details>());

export let aliases = changetype<Table>(0);

export function createAliases(): void {
  aliases = Table.create();
}

export class Aliases {
  /** Its key is blank if the order has no second name. */
  @inline static placeIn(order: OpenOrder): Alias {
    return changetype<Alias>(changetype<usize>(order.details) + ALIAS_OFFSET);
  }

  @inline static of(order: OpenOrder): Alias {
    return Key.isBlank(Aliases.placeIn(order)) ? changetype<Alias>(0) : Aliases.placeIn(order);
  }
}

export function findAlias(name: Keyed): Alias {
  return changetype<Alias>(Key.isBlank(name) ? 0 : aliases.find(name, Key.hash(name)));
}

export function dropAlias(alias: Alias): void {
  aliases.remove(changetype<usize>(alias), Key.hash(alias));
  Key.release(alias);
  alias.keyLow = alias.keyHigh = 0;
}

/** The order must have details of its own, and not this name yet. It takes the name from any other order. */
export function nameOrder(order: OpenOrder, name: Keyed, hash: u32): void {
  const holder = changetype<Alias>(aliases.find(name, hash));
  if (holder) dropAlias(holder);
  const alias = Aliases.placeIn(order);
  if (!Key.isBlank(alias)) dropAlias(alias);
  Key.keep(alias, name);
  alias.order = order;
  alias.filledQty = 0;
  aliases.insert(changetype<usize>(alias), hash);
}
