import { Current, EVENT_BYTES } from "../base/batch";
import { Key } from "../base/key";
import { Line, reserve } from "../base/memory";
import { BATCH_EVENTS, Event, Keyed, REPORT_PLANE_BYTES, ReportCells, ReportIds } from "../generated/layout";

// An event has no room for what an execution report adds. That lies in two planes of records as long as an event's, so
// the loops that read a column into events can fill them too. The place after a batch's is for a single event.

let planes: usize = 0;

/** Where the first plane starts. Nothing is allocated until this is called. */
export function reportPlanes(): usize {
  if (planes === 0) planes = reserve(2 * REPORT_PLANE_BYTES);
  return planes;
}

export function singleReport(): ReportCells {
  return changetype<ReportCells>(reportPlanes() + BATCH_EVENTS * EVENT_BYTES);
}

/** For an event of the batch. */
export function reportOf(event: Event): ReportCells {
  return changetype<ReportCells>(reportPlanes() + (changetype<usize>(event) - Current.batch.events));
}

export function clearReport(report: ReportCells): void {
  Line.clear(changetype<usize>(report));
  Line.clear(changetype<usize>(report) + REPORT_PLANE_BYTES);
}

export class ReportKeys {
  @inline static clOrdId(report: ReportCells): Keyed {
    return changetype<Keyed>(report);
  }

  @inline static origOrderId(report: ReportCells): Keyed {
    return changetype<Keyed>(changetype<usize>(report) + REPORT_PLANE_BYTES);
  }

  @inline static execId(report: ReportCells): Keyed {
    return changetype<Keyed>(changetype<usize>(report) + REPORT_PLANE_BYTES + offsetof<ReportIds>("execIdLow"));
  }

  /** A long key's low half is a hash of its text, and its high half an address. */
  @inline static mix(state: u64, key: Keyed): u64 {
    return Key.mix(Key.mix(state, key.keyLow), select<u64>(0, key.keyHigh, Key.isLong(key)));
  }
}

assert(offsetof<ReportCells>() <= EVENT_BYTES && offsetof<ReportIds>() <= EVENT_BYTES);
