import { parseJsonText } from "../../src/io/index.js";
import { InputError, quote } from "../../src/model/index.js";
import { Problem } from "./problem.js";

const JSON_TYPES = ["application/json"];

/** A log is recognised by its content. The list only keeps out forms, which mangle or wrap a file. */
export const LOG_TYPES = [
  "text/csv",
  "text/plain",
  "text/tab-separated-values",
  "application/octet-stream",
  "application/gzip",
  "application/x-gzip",
  "application/jsonl",
  "application/x-ndjson",
  "application/vnd.ms-excel",
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
];

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });

/** The JSON of a body. A number that a double would round is kept as its text. With `ifEmpty`, there need be no body. */
export async function readJson(request: Request, maxBytes: number, ifEmpty?: object): Promise<unknown> {
  const contentType = request.headers.get("content-type") ?? "";
  if (!ifEmpty) requireType(contentType, JSON_TYPES);
  const bytes = await readWhole(request, maxBytes);
  if (ifEmpty && bytes.byteLength === 0) return ifEmpty;
  if (ifEmpty) requireType(contentType, JSON_TYPES);
  try {
    const text = utf8.decode(bytes);
    return parseIfCanonical(text) ?? parseJsonText(text, "body");
  } catch (error) {
    throw new Problem(400, error instanceof InputError ? error.message : "The body is not UTF-8 text.");
  }
}

/** The native parser is five times as fast. If its result prints as the same text, it lost no digit and no key. */
function parseIfCanonical(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return JSON.stringify(value) === text ? value : undefined;
  } catch {
    return undefined;
  }
}

/** A log's bytes as they arrive. */
export function streamLog(request: Request, maxBytes: number): AsyncIterable<Uint8Array> {
  const contentType = request.headers.get("content-type");
  if (contentType !== null) requireType(contentType, LOG_TYPES);
  requireSize(Number(request.headers.get("content-length")), maxBytes);
  return chunksOf(request, maxBytes);
}

async function readWhole(request: Request, maxBytes: number): Promise<ArrayBuffer> {
  const declared = Number(request.headers.get("content-length"));
  requireSize(declared, maxBytes);
  if (declared > 0) {
    // HTTP holds a body to its declared length, so it can be taken at once, which is much faster than a stream.
    const bytes = await request.arrayBuffer().catch(brokenOff);
    requireSize(bytes.byteLength, maxBytes);
    return bytes;
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of chunksOf(request, maxBytes)) chunks.push(chunk);
  return new Blob(chunks).arrayBuffer();
}

async function* chunksOf({ body }: Request, maxBytes: number): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  // Even an empty body has a chunk, which tells the gate that it is bytes and not a list of no events.
  yield new Uint8Array();
  if (body === null) return;
  const reader = body.getReader();
  try {
    for (let bytes = 0; ; ) {
      const { done, value } = await reader.read().catch(brokenOff);
      if (done) return;
      bytes += value.byteLength;
      requireSize(bytes, maxBytes);
      yield value;
    }
  } finally {
    // Not cancelled: that would reset the connection before the caller can read why it was refused.
    reader.releaseLock();
  }
}

function requireType(contentType: string, accepted: string[]): void {
  if (accepted.includes(contentType.split(";", 1)[0]?.trim().toLowerCase() ?? "")) return;
  throw new Problem(415, `The Content-Type is ${quote(contentType)}. Send ${accepted.join(" or ")}.`);
}

function requireSize(bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  throw new Problem(413, `The body is over the limit of ${maxBytes} bytes.`, { members: { limit: maxBytes } });
}

function brokenOff(): never {
  throw new Problem(400, "The body broke off before its end.");
}
