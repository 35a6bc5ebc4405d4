import { Key } from "../base/key";
import { Table } from "../base/table";
import { Keyed, OpenOrder } from "../generated/layout";

/** A second name of an open order: its latest ClOrdID within a FIX session. Its key is blank if there is none. */
@unmanaged
export class Alias extends Keyed {
  hash: u32;
  filledQty: u64;
}

const ORDER_BYTES = offsetof<OpenOrder>();
export const NAMED_ORDER_BYTES = ORDER_BYTES + offsetof<Alias>();

/** Null until a FIX log is read. From then on, each order's place has its alias right behind the order. */
export let aliases = changetype<Table>(0);

export function createAliases(): void {
  aliases = Table.create();
}

export class Aliases {
  @inline static behind(order: OpenOrder): Alias {
    return changetype<Alias>(changetype<usize>(order) + ORDER_BYTES);
  }

  @inline static of(order: OpenOrder): Alias {
    return Key.isBlank(Aliases.behind(order)) ? changetype<Alias>(0) : Aliases.behind(order);
  }

  @inline static dropAny(order: OpenOrder): void {
    if (!Key.isBlank(Aliases.behind(order))) dropAlias(Aliases.behind(order));
  }

  /** The order must not have this name yet. It takes it from any other order. */
  @inline static give(order: OpenOrder, clOrdId: Keyed, hash: u32): void {
    const holder = changetype<Alias>(aliases.find(clOrdId, hash));
    if (holder) dropAlias(holder);
    Aliases.dropAny(order);
    const alias = Aliases.behind(order);
    Key.keep(alias, clOrdId);
    alias.hash = hash;
    alias.filledQty = 0;
    aliases.insert(changetype<usize>(alias), hash);
  }
}

function dropAlias(alias: Alias): void {
  aliases.remove(changetype<usize>(alias), alias.hash);
  Key.release(alias);
  Key.clear(alias);
}

/** The order that goes by this name, or null. */
export function findNamed(clOrdId: Keyed): OpenOrder {
  const alias = Key.isBlank(clOrdId) ? 0 : aliases.find(clOrdId, Key.hash(clOrdId));
  return changetype<OpenOrder>(alias === 0 ? 0 : alias - ORDER_BYTES);
}

/** For an order that has moved to another place. */
export function moveAlias(alias: Alias, to: OpenOrder): void {
  if (Key.isBlank(alias)) return;
  memory.copy(changetype<usize>(Aliases.behind(to)), changetype<usize>(alias), offsetof<Alias>());
  aliases.remove(changetype<usize>(alias), alias.hash);
  aliases.insert(changetype<usize>(Aliases.behind(to)), alias.hash);
  Key.clear(alias);
}
