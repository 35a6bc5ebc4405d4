// AssemblyScript: the kernel's scan for delimiters, and nothing else.

import { reserve } from "../../assembly/base/memory";
import { createScanner, lineEnds, scanWindow } from "../../assembly/csv/scan";
import { Ascii } from "../../assembly/text/ascii";

const WINDOW_BYTES: usize = 8192;

export function createBuffer(bytes: usize): usize {
  createScanner();
  return reserve(bytes);
}

export function countLines(from: usize, to: usize): u32 {
  let lines: u32 = 0;
  for (; from < to; from += WINDOW_BYTES) {
    scanWindow(from, min(from + WINDOW_BYTES, to), Ascii.Comma);
    lines += lineEnds;
  }
  return lines;
}
