import { Key } from "../base/key";
import { Pool, reserve } from "../base/memory";
import { Table } from "../base/table";
import { Flag, Keyed, OpenOrder, PROVISIONAL, Type } from "../generated/layout";
import { openOrders } from "../ledger/orders";
import { sessionAliasOf } from "./sessions";

// Open orders, grouped by all that the scope of a mass cancel can tell apart, so that it visits only those that it
// cancels. The first mass cancel builds the index. From then on an order is listed again whenever it changes, and
// entries that no longer hold are dropped when they are visited.

/** The bits of an order's class. The side takes the lowest two. */
export enum OrderClass {
  SideBits = 3,
  Persistent = 4,
  Quote = 8,
  /** It has a ClOrdID, whose session is in the high half. */
  HasSession = 16,
}

/** The id and scope of an order. */
@unmanaged
export class IndexEntry extends Keyed {
  next: IndexEntry;
}

/** The orders of one class in one member-instrument pair. The class is its `keyLow`. */
@unmanaged
export class OrderGroup extends Keyed {
  first: IndexEntry;
  nextOfMember: OrderGroup;
}

@unmanaged
class Index {
  isBuilt: bool;
  entries: u32;
  groups: Table;
  firstOfMember: usize;
}

const INDEX = memory.data(offsetof<Index>(), 4);
const wanted = memory.data(offsetof<Keyed>(), 16);

export class CancelIndex {
  @inline static get state(): Index {
    return changetype<Index>(INDEX);
  }

  @inline static isBuilt(): bool {
    return CancelIndex.state.isBuilt;
  }

  /** For an order that has been opened or changed. */
  @inline static note(order: OpenOrder): void {
    if (CancelIndex.isBuilt()) noteChange(order);
  }
}

export function classOf(order: OpenOrder): u64 {
  const alias = sessionAliasOf(order);
  const session: u64 = alias ? ((<u64>(alias.scope & ~PROVISIONAL)) << 32) | OrderClass.HasSession : 0;
  const persistence = order.flags & Flag.Persistent ? OrderClass.Persistent : 0;
  return (
    session | (order.side & OrderClass.SideBits) | persistence | (order.type === Type.Quote ? OrderClass.Quote : 0)
  );
}

export function firstGroupOf(member: u32): OrderGroup {
  if (!CancelIndex.isBuilt()) build();
  return load<OrderGroup>(CancelIndex.state.firstOfMember + member * 4);
}

export function releaseEntry(entry: IndexEntry): void {
  CancelIndex.state.entries--;
  Key.release(entry);
  Pool.give(changetype<usize>(entry), offsetof<IndexEntry>());
}

/** For when orders may have changed unnoted, as by a table. The next mass cancel builds the index again. */
export function dropCancelIndex(): void {
  const index = CancelIndex.state;
  if (!index.isBuilt) return;
  index.isBuilt = false;
  for (let slot: u32 = 0; slot < index.groups.slotCount; slot++) {
    const group = changetype<OrderGroup>(index.groups.entryAt(slot));
    while (group && group.first) {
      const entry = group.first;
      group.first = entry.next;
      releaseEntry(entry);
    }
  }
}

function build(): void {
  const index = CancelIndex.state;
  if (!index.groups) {
    index.groups = Table.create();
    index.firstOfMember = reserve(PROVISIONAL * 2 * 4);
  }
  index.isBuilt = true;
  for (let slot: u32 = 0; slot < openOrders.slotCount; slot++) {
    const order = changetype<OpenOrder>(openOrders.entryAt(slot));
    if (order) list(order);
  }
}

/** Once it has as many entries as building it takes steps, many of them are stale. */
function noteChange(order: OpenOrder): void {
  if (CancelIndex.state.entries > openOrders.slotCount + CancelIndex.state.groups.slotCount) dropCancelIndex();
  else list(order);
}

function list(order: OpenOrder): void {
  const group = groupOf(order);
  const entry = changetype<IndexEntry>(Pool.take(offsetof<IndexEntry>()));
  Key.keep(entry, changetype<Keyed>(order));
  entry.next = group.first;
  group.first = entry;
  CancelIndex.state.entries++;
}

function groupOf(order: OpenOrder): OrderGroup {
  const index = CancelIndex.state;
  const key = changetype<Keyed>(wanted);
  key.keyLow = classOf(order);
  key.scope = order.scope;
  let group = changetype<OrderGroup>(index.groups.find(key, Key.hash(key)));
  if (group) return group;
  group = changetype<OrderGroup>(reserve(offsetof<OrderGroup>()));
  Key.keep(group, key);
  const first = index.firstOfMember + (order.scope & 0xffff) * 4;
  group.nextOfMember = load<OrderGroup>(first);
  store<OrderGroup>(first, group);
  index.groups.insert(changetype<usize>(group), Key.hash(key));
  return group;
}
