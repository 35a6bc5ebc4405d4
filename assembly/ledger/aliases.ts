import { Key } from "../base/key";
import { Pool } from "../base/memory";
import { Table } from "../base/table";
import { Keyed, OpenOrder } from "../generated/layout";

/** A second name of an open order: its latest ClOrdID within a FIX session. It goes when the order does. */
@unmanaged
export class Alias extends Keyed {
  order: OpenOrder;
  filledQty: u64;
}

export let aliases = changetype<Table>(0);

export function createAliases(): void {
  aliases = Table.create();
}

export function findAlias(name: Keyed): Alias {
  return changetype<Alias>(Key.isBlank(name) ? 0 : aliases.find(name, Key.hash(name)));
}

export function dropAlias(order: OpenOrder): void {
  const alias = changetype<Alias>(order.details.alias);
  if (!alias) return;
  aliases.remove(changetype<usize>(alias), Key.hash(alias));
  Key.release(alias);
  Pool.give(changetype<usize>(alias), offsetof<Alias>());
  order.details.alias = 0;
}

/** The order must have details of its own. It takes the name from any other order that has it. */
export function nameOrder(order: OpenOrder, name: Keyed): Alias {
  const holder = findAlias(name);
  if (holder && holder.order === order) return holder;
  if (holder) dropAlias(holder.order);
  dropAlias(order);
  const alias = changetype<Alias>(Pool.take(offsetof<Alias>()));
  Key.keep(alias, name);
  alias.order = order;
  alias.filledQty = 0;
  aliases.insert(changetype<usize>(alias), Key.hash(alias));
  order.details.alias = changetype<usize>(alias);
  return alias;
}
