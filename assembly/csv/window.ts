import { EVENT_BYTES } from "../base/batch";
import { Event } from "../generated/layout";
import { Ascii } from "../text/ascii";

export const MAX_WINDOW_ROWS: u32 = 512;

/** For each row of the window, the place in the list of separators of the one before its first cell. */
export const ROWS = memory.data(MAX_WINDOW_ROWS * 4, 16);
/** For each row, whether a cell of it is beyond the kernel, so that the host must read it. */
export const UNREAD = memory.data(MAX_WINDOW_ROWS + 16, 16);

/** The rows of one window, as a column reader sees them. */
export class Rows {
  @inline static start(row: u32, column: u32): usize {
    return load<u32>(load<u32>(ROWS + row * 4) + column * 4) + 1;
  }

  /** The last cell of a row leaves out the CR of a CRLF. */
  @inline static end(row: u32, column: u32, isLast: bool): usize {
    const separator = load<u32>(load<u32>(ROWS + row * 4) + column * 4, 4);
    return isLast ? separator - usize(load<u8>(separator - 1) === Ascii.Return) : separator;
  }

  @inline static event(events: usize, row: u32): Event {
    return changetype<Event>(events + row * EVENT_BYTES);
  }

  @inline static giveUp(row: u32): void {
    store<u8>(UNREAD + row, 1);
  }
}

export let trimmedEnd: usize = 0;

/** The start of a cell without its padding and quotes. Its end is in `trimmedEnd`. */
export function trim(start: usize, end: usize): usize {
  for (let layer = 0; layer < 2; layer++) {
    while (start < end && load<u8>(start) === Ascii.Space) start++;
    while (start < end && load<u8>(end - 1) === Ascii.Space) end--;
    if (layer === 1 || end - start < 2 || load<u8>(start) !== Ascii.Quote) break;
    start++;
    end--;
  }
  trimmedEnd = end;
  return start;
}
