import { NO_DETAILS } from "../base/batch";
import { Key } from "../base/key";
import { Pool, reserve } from "../base/memory";
import { Table } from "../base/table";
import { Details, Event, Keyed, OpenOrder, PENDING_REQUESTS, PROVISIONAL } from "../generated/layout";
import { Orders } from "../ledger/orders";
import { givenMember } from "./envelope";
import { day, session } from "./message-context";

/** An entry or a replacement that waits for its report. Its key is its ClOrdID. */
@unmanaged
export class Request extends OpenOrder {
  /** The scope of its member and instrument. */
  memberInstrument: u32;
  older: Request;
  newer: Request;
  isEntry: bool;
  wasCounted: bool;
}

const probe = memory.data(offsetof<Keyed>(), 16);
/** Closes the requests into a ring, between the newest and the oldest. */
const queue = memory.data(offsetof<Request>(), 16);

let requests = changetype<Table>(0);
let reportedDays = changetype<Table>(0);
/** For each member, a day that is in `reportedDays`: the one that was asked for last. */
let latestReported: usize = 0;
export let unanswered: u64 = 0;

export function createRequests(): void {
  requests = Table.create();
  reportedDays = Table.create();
  latestReported = reserve(PROVISIONAL * 2);
  changetype<Request>(queue).older = changetype<Request>(queue).newer = changetype<Request>(queue);
}

export class Requests {
  @inline static arePending(): bool {
    return requests.size !== 0;
  }

  @inline static isLatestReported(member: u32, onDay: u32): bool {
    return load<u16>(latestReported + member * 2) === onDay;
  }
}

/** With one member named for the whole log, a drop copy's reports can answer another session's requests. */
function keyFor(clOrdId: Keyed): Keyed {
  const key = changetype<Keyed>(probe);
  Key.copy(key, clOrdId);
  key.scope = givenMember !== 0 ? 0 : session;
  return key;
}

export function findRequest(clOrdId: Keyed): Request {
  if (!Requests.arePending() || Key.isBlank(clOrdId)) return changetype<Request>(0);
  const key = keyFor(clOrdId);
  return changetype<Request>(requests.find(key, Key.hash(key)));
}

export function keepRequest(clOrdId: Keyed, order: Event, isEntry: bool, wasCounted: bool): void {
  unanswered++;
  if (Key.isBlank(clOrdId)) return;
  const earlier = findRequest(clOrdId);
  if (earlier) drop(earlier);
  if (requests.size === PENDING_REQUESTS) drop(changetype<Request>(queue).newer);
  const request = changetype<Request>(Pool.take(offsetof<Request>()));
  Key.keep(changetype<Keyed>(request), keyFor(clOrdId));
  request.details = changetype<Details>(NO_DETAILS);
  Orders.record(request, order, day, 0);
  request.memberInstrument = order.scope;
  request.isEntry = isEntry;
  request.wasCounted = wasCounted;
  request.newer = changetype<Request>(queue);
  request.older = request.newer.older;
  request.older.newer = request;
  request.newer.older = request;
  requests.insert(changetype<usize>(request), Key.hash(changetype<Keyed>(request)));
}

export function answer(request: Request): void {
  unanswered--;
  drop(request);
}

function drop(request: Request): void {
  request.older.newer = request.newer;
  request.newer.older = request.older;
  requests.remove(changetype<usize>(request), Key.hash(changetype<Keyed>(request)));
  if (Orders.hasDetails(request)) Pool.give(changetype<usize>(request.details), offsetof<Details>());
  Key.release(changetype<Keyed>(request));
  Pool.give(changetype<usize>(request), offsetof<Request>());
}

/** Whether the log has a report for that member's day, so that its requests are not what counts. */
export function isReported(member: u32, onDay: u32): bool {
  if (Requests.isLatestReported(member, onDay)) return true;
  const key = changetype<Keyed>(probe);
  Key.clear(key);
  key.scope = member | (onDay << 16);
  if (reportedDays.find(key, Key.hash(key)) === 0) return false;
  store<u16>(latestReported + member * 2, onDay);
  return true;
}

export function markReported(member: u32, onDay: u32): void {
  if (isReported(member, onDay)) return;
  const entry = changetype<Keyed>(reserve(offsetof<Keyed>()));
  entry.scope = member | (onDay << 16);
  reportedDays.insert(changetype<usize>(entry), Key.hash(entry));
}
