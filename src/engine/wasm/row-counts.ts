import { SECONDS_PER_DAY } from "../../model/days.js";
import type { InputAccount } from "../input-account.js";
import type { Kernel } from "./instance.js";
import { RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

const ROW_COUNTS = offsetsOf(RECORDS.RowCounts);

/** Moves what an instance has counted since the last call into an input's account. */
export function moveRowCounts(kernel: Kernel, input: InputAccount): void {
  const counts = kernel.calls.ROW_COUNTS.value;
  input.count("used", kernel.count(counts + ROW_COUNTS.used));
  for (const offset of [ROW_COUNTS.firstTime, ROW_COUNTS.lastTime]) {
    const time = kernel.u32(counts + offset);
    if (time !== 0) input.coverDay(Math.floor(time / SECONDS_PER_DAY));
  }
  kernel.bytes.fill(0, counts, counts + ROW_COUNTS.bytes);
}
