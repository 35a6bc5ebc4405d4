import crc32 from "crc-32";
import { InputError } from "../../../src/model/index.js";
import type { SavedState } from "./state.js";
import type { Position } from "./store.js";

const SNAPSHOT_FORMAT = "tickgate.snapshot/1";
const LF = 0x0a;

/** The state after the record at `position`. */
export interface Snapshot {
  position: Position;
  state: SavedState;
}

const headerFor = (body: Uint8Array): string => JSON.stringify({ format: SNAPSHOT_FORMAT, crc: crc32.buf(body) >>> 0 });

/** Two lines of JSON: the format with the checksum of the second line, and the snapshot. */
export function encodeSnapshot(snapshot: Snapshot): Uint8Array {
  const encoder = new TextEncoder();
  const body = encoder.encode(`${JSON.stringify(snapshot)}\n`);
  const header = encoder.encode(`${headerFor(body)}\n`);
  const bytes = new Uint8Array(header.length + body.length);
  bytes.set(header);
  bytes.set(body, header.length);
  return bytes;
}

export function decodeSnapshot(bytes: Uint8Array, file: string): Snapshot {
  const decoder = new TextDecoder();
  const headerEnd = bytes.indexOf(LF);
  const body = bytes.subarray(headerEnd + 1);
  if (decoder.decode(bytes.subarray(0, headerEnd)) === headerFor(body)) return JSON.parse(decoder.decode(body));
  const cure = "restore it from a backup, or delete it if every day's journal is there to replay";
  throw new InputError({ file, line: 1 }, `the snapshot is damaged, or is not ${SNAPSHOT_FORMAT}; ${cure}`);
}
