import { emptyBatch } from "../base/batch";
import { Fault, FixCounts, MAX_CELL_BYTES, Message, Tag } from "../generated/layout";
import { readEnvelope, setMember } from "./envelope";
import { readGroups } from "./groups";
import { createHistory, isRepeat } from "./history";
import { takeMassCancel } from "./mass-cancel";
import { takeQuotes } from "./quotes";
import { takeReport } from "./report";
import { takeRequest } from "./request";
import { createRequests, unanswered } from "./requests";
import { createFixScanner, isCutShort, position, scanMessage } from "./scan";
import { Field, fail, hasFailed } from "./values";

export const FIX_COUNTS = memory.data(offsetof<FixCounts>(), 8);

/** Once a run. `member` is 0 unless the caller has named one. */
export function startFix(member: u32): void {
  setMember(member);
  createFixScanner();
  createHistory();
  createRequests();
}

/** Applies every whole message, and gives the address of the first byte that it left. */
export function readMessages(from: usize, to: usize, isLast: bool): usize {
  const counts = changetype<FixCounts>(FIX_COUNTS);
  for (let at = from; scanMessage(at, to, isLast); at = position) takeMessage(counts);
  counts.unanswered = unanswered;
  return position;
}

function takeMessage(counts: FixCounts): void {
  const message = Field.length(Tag.MsgType) > MAX_CELL_BYTES ? Message.Blank : Field.meaning(Tag.MsgType);
  const isOfNoUse = message === Message.Blank && Field.has(Tag.MsgType);
  if (isCutShort && !isOfNoUse) fail(Fault.CutShort, Tag.CheckSum);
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
