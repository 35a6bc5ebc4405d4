import { NO_DETAILS } from "../base/batch";
import { Key } from "../base/key";
import { Pool, reserve } from "../base/memory";
import { Table } from "../base/table";
import { Decoded, Details, Keyed, Message, OpenOrder, PENDING_REQUESTS, PROVISIONAL } from "../generated/layout";
import { Orders } from "../ledger/orders";
import { Counts } from "./counts";
import { givenMember } from "./envelope";
import { day, session } from "./message-context";
import { Parts } from "./parts";

/** An entry or a replacement that waits for its report. Its key is its ClOrdID. */
@unmanaged
export class Request extends OpenOrder {
  /** The scope of its member and instrument. */
  memberInstrument: u32;
  session: u32;
  older: Request;
  newer: Request;
  isEntry: bool;
  wasCounted: bool;
  /** Its venue is the exchange, whatever its report says. */
  namesVenue: bool;
}

const probe = memory.data(offsetof<Keyed>(), 16);
/** Closes the requests into a ring, between the newest and the oldest. */
const queue = memory.data(offsetof<Request>(), 16);

let requests = changetype<Table>(0);
let reportedDays = changetype<Table>(0);
/** For each member, a day that is in `reportedDays`: the one that was asked for last. */
let latestReported: usize = 0;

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

/**
 * With one member named for the whole log, a drop copy's reports can answer another session's requests. So a request is
 * then kept under no session, unless another session's waits there under the same ClOrdID.
 */
const ANY_SESSION: u32 = PROVISIONAL;

function keyFor(clOrdId: Keyed, scope: u32): Keyed {
  const key = changetype<Keyed>(probe);
  Key.copy(key, clOrdId);
  key.scope = scope;
  return key;
}

/** A request of an earlier day is dropped: its ClOrdID may by now be another order's. */
function findUnder(clOrdId: Keyed, scope: u32): Request {
  const key = keyFor(clOrdId, scope);
  const request = changetype<Request>(requests.find(key, Key.hash(key)));
  if (!request || request.day >= day) return request;
  drop(request);
  return changetype<Request>(0);
}

export function findRequest(clOrdId: Keyed): Request {
  if (!Requests.arePending() || Key.isBlank(clOrdId)) return changetype<Request>(0);
  const request = findUnder(clOrdId, session);
  return request || givenMember === 0 ? request : findUnder(clOrdId, ANY_SESSION);
}

export function keepRequest(decoded: Decoded, wasCounted: bool): void {
  const clOrdId = Parts.clOrdId(decoded);
  Counts.all.unanswered++;
  if (Key.isBlank(clOrdId)) return;
  const earlier = findRequest(clOrdId);
  if (earlier && earlier.session === session) drop(earlier);
  if (requests.size === PENDING_REQUESTS) drop(changetype<Request>(queue).newer);
  const scope = givenMember !== 0 && !findUnder(clOrdId, ANY_SESSION) ? ANY_SESSION : session;
  const request = changetype<Request>(Pool.take(offsetof<Request>()));
  Key.keep(changetype<Keyed>(request), keyFor(clOrdId, scope));
  request.details = changetype<Details>(NO_DETAILS);
  Orders.record(request, Parts.cells(decoded), day, 0);
  request.memberInstrument = decoded.scope;
  request.session = session;
  request.isEntry = decoded.message === Message.Entry;
  request.wasCounted = wasCounted;
  request.namesVenue = decoded.venue !== 0;
  request.newer = changetype<Request>(queue);
  request.older = request.newer.older;
  request.older.newer = request;
  request.newer.older = request;
  requests.insert(changetype<usize>(request), Key.hash(changetype<Keyed>(request)));
}

export function answer(request: Request): void {
  Counts.all.unanswered--;
  drop(request);
}

/** For a report that is left out. Its request does not count either. */
export function answerUncounted(report: Decoded): void {
  const request = findRequest(Parts.clOrdId(report));
  if (!request) return;
  markReported(request.memberInstrument & 0x7fff, request.day);
  answer(request);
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
