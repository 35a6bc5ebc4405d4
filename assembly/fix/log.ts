import { Current } from "../base/batch";
import { Decoded, FixCounts, Message } from "../generated/layout";
import { allowAliases } from "../ledger/member-instruments";
import { isObserved, Observed } from "../ledger/observed";
import { GROUP, HASHES } from "../ledger/prefetch";
import { decodeOrder, isAboutOneOrder } from "./decode";
import { Envelope, readEnvelope } from "./envelope";
import { hasFailed, setReadingAhead } from "./faults";
import { Framing } from "./framing";
import { createHistory, History } from "./history";
import { takeMassCancel } from "./mass-cancel";
import { beginBatch, freeScratch, MessageContext } from "./message-context";
import { DECODED_BYTES } from "./parts";
import { takePlainReport } from "./plain-report";
import { CL_ORD_ID_HASHES, prefetchMessages } from "./prefetch";
import { takeQuotes } from "./quotes";
import { takeReport } from "./report";
import { takeRequest } from "./request";
import { createRequests, unanswered } from "./requests";
import { Subject, setSubject } from "./subject";

// Applies batches of decoded messages, in the order of the log.

export const FIX_COUNTS = memory.data(offsetof<FixCounts>(), 8);

/** Once a run, on the instance that keeps the books. */
export function startFixLedger(): void {
  allowAliases();
  createHistory();
  createRequests();
}

export function applyMessages(): void {
  const batch = Current.batch;
  const counts = changetype<FixCounts>(FIX_COUNTS);
  const nextLine = batch.line;
  setReadingAhead(false);
  beginBatch();
  for (let first: u32 = 0; first < batch.count; first += GROUP) {
    const size = min(GROUP, batch.count - first);
    let at = batch.events + first * DECODED_BYTES;
    prefetchMessages(at, size);
    for (let index: u32 = 0; index < size * 4; index += 4, at += DECODED_BYTES) {
      const decoded = changetype<Decoded>(at);
      batch.line = decoded.line;
      freeScratch();
      MessageContext.begin(decoded);
      if (decoded.text !== 0) takeText(decoded.text, decoded.textEnd, counts);
      else if (decoded.message === Message.Blank) counts.ignored++;
      else if (Observed.leavesOut(decoded.time)) continue;
      else if (History.isRepeat(decoded)) counts.resent++;
      else if (!isObserved && takePlainReport(decoded, load<u32>(index, HASHES), load<u32>(index, CL_ORD_ID_HASHES)))
        counts.used++;
      else if (takeOrderMessage(decoded)) counts.used++;
      else counts.ignored++;
    }
  }
  batch.line = nextLine;
  counts.unanswered = unanswered;
}

function takeOrderMessage(decoded: Decoded): bool {
  setSubject(decoded);
  return decoded.message >= Message.Report ? takeReport() : takeRequest();
}

function takeText(text: usize, end: usize, counts: FixCounts): void {
  Framing.scan(text, end);
  const message = Envelope.readKind();
  if (hasFailed() || message === Message.Blank || !open(message)) counts.ignored++;
  else if (Observed.leavesOut(Subject.decoded.time)) return;
  else if (History.isRepeat(Subject.decoded)) counts.resent++;
  else if (route(message)) counts.used++;
  else counts.ignored++;
}

function open(message: u32): bool {
  readEnvelope(Subject.decoded, message);
  MessageContext.begin(Subject.decoded);
  return !hasFailed();
}

function route(message: u32): bool {
  if (message === Message.MassRequest || message === Message.MassReport)
    return takeMassCancel(message === Message.MassRequest);
  if (!isAboutOneOrder(message)) return takeQuotes(message);
  decodeOrder(Subject.decoded);
  return takeOrderMessage(Subject.decoded);
}
