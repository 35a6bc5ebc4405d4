// AssemblyScript: the kernel's scan for delimiters, and nothing else.

import { reserve } from "../../assembly/base/memory";
import { createScan, scanWindow } from "../../assembly/csv/scan";
import { Ascii } from "../../assembly/text/ascii";

const WINDOW_BYTES: usize = 8192;

const scan = createScan();

export function createBuffer(bytes: usize): usize {
  return reserve(bytes);
}

export function countLines(from: usize, to: usize): u32 {
  let lines: u32 = 0;
  for (; from < to; from += WINDOW_BYTES) {
    scanWindow(scan, from, min(from + WINDOW_BYTES, to), Ascii.Comma);
    lines += scan.lineEnds;
  }
  return lines;
}
