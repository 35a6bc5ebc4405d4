import { Current, emptyBatch } from "../base/batch";
import { reserve } from "../base/memory";
import { Fault, FixCounts, MAX_CELL_BYTES, Message, Refusal, Tag } from "../generated/layout";
import { refuse } from "../host";
import { readEnvelope, setMember } from "./envelope";
import { readGroups } from "./groups";
import { createHistory, isRepeat } from "./history";
import { takeMassCancel } from "./mass-cancel";
import { prefetchMessages } from "./prefetch";
import { takeQuotes } from "./quotes";
import { takeReport } from "./report";
import { takeRequest } from "./request";
import { createRequests, unanswered } from "./requests";
import { beginScanning, createFixScanner, isOverlong, position, scanMessage } from "./scan";
import { Field, fail, hasFailed, SCANNED_BYTES, Scanned, scanned, selectMessage } from "./values";

export const FIX_COUNTS = memory.data(offsetof<FixCounts>(), 8);

/** How many are scanned before any is applied, so that their orders can be fetched together. */
const MESSAGES: u32 = 16;

let messages: usize = 0;

/** Once a run. `member` is 0 unless the caller has named one. */
export function startFix(member: u32): void {
  setMember(member);
  createFixScanner();
  messages = reserve(MESSAGES * SCANNED_BYTES);
  createHistory();
  createRequests();
}

/** Applies every whole message, and gives the address of the first byte that it left. */
export function readMessages(from: usize, to: usize, isLast: bool): usize {
  const counts = changetype<FixCounts>(FIX_COUNTS);
  let at = from;
  for (let count = MESSAGES; count === MESSAGES; at = position) {
    beginScanning(at);
    for (count = 0; count < MESSAGES && scanMessage(messageAt(count), to, isLast); ) count++;
    const nextLine = Current.batch.line;
    prefetchMessages(messages, count);
    for (let index: u32 = 0; index < count; index++) takeMessage(messageAt(index), counts);
    Current.batch.line = nextLine;
  }
  if (isOverlong) refuse(Refusal.RowBytes, Current.batch.line);
  counts.unanswered = unanswered;
  return at;
}

function messageAt(index: u32): Scanned {
  return changetype<Scanned>(messages + index * SCANNED_BYTES);
}

/** A second type is the rest of another message. */
function checkFields(): void {
  let hasType = false;
  for (let at = scanned.fields; at < scanned.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if (tag === Tag.MsgType && hasType) fail(Fault.CutShort, Tag.CheckSum);
    if ((load<u32>(at, 4) & 0xffffff) > MAX_CELL_BYTES) fail(Fault.TooLong, tag);
    hasType = hasType || tag === Tag.MsgType;
  }
}

function takeMessage(next: Scanned, counts: FixCounts): void {
  selectMessage(next);
  Current.batch.line = next.line;
  // If its last type is its first field, it has only one.
  if (next.bytes > MAX_CELL_BYTES || load<u64>(next.fields) !== Field.get(Tag.MsgType)) checkFields();
  const message = Field.length(Tag.MsgType) > MAX_CELL_BYTES ? Message.Blank : Field.meaning(Tag.MsgType);
  const isOfNoUse = message === Message.Blank && Field.has(Tag.MsgType);
  if (next.isCutShort && !isOfNoUse) fail(Fault.CutShort, Tag.CheckSum);
  if (hasFailed() || message === Message.Blank || !open(message)) counts.ignored++;
  else if (isRepeat(message === Message.Report)) counts.resent++;
  else if (route(message)) counts.used++;
  else counts.ignored++;
}

function open(message: u32): bool {
  emptyBatch();
  readGroups();
  readEnvelope(message >= Message.Report);
  return !hasFailed();
}

function route(message: u32): bool {
  if (message === Message.Report || message === Message.Rejection) return takeReport(message);
  if (message <= Message.Cancel) return takeRequest(message);
  if (message === Message.MassRequest || message === Message.MassReport)
    return takeMassCancel(message === Message.MassRequest);
  return takeQuotes(message);
}
