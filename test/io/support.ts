import { planEventLog, readEventLog } from "../../src/io/events/event-log.js";
import { openInput } from "../../src/io/open.js";

export const utf8 = (text) => new TextEncoder().encode(text);

const WINDOWS_1250 = new TextDecoder("windows-1250").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
export const windows1250 = (text) => Uint8Array.from(text, (char) => WINDOWS_1250.indexOf(char));

/** Pieces that all come in one buffer, as a file's do. */
export async function* inPieces(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    buffer.fill(0).set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

export async function bytesOf(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

export async function flatten(batches) {
  const rows = [];
  for await (const batch of batches) rows.push(...batch);
  return rows;
}

export async function planOf(source, options = {}) {
  return planEventLog(await openInput(source, "log.csv", options), options);
}

/** Numbered events and row errors. */
export async function rowsOf(source, options = {}) {
  return flatten(readEventLog(await openInput(source, "log.csv", options), undefined, options));
}

/** Throws the first row's error. */
export async function eventsOf(source, options = {}) {
  return (await rowsOf(source, options)).map((row) => {
    if (row instanceof Error) throw row;
    return row.event;
  });
}
