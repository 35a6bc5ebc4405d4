import { InputError } from "../model/errors.js";
import { HEAD_BYTES, limited, type Peeked, peek, SourceReader, startsWith } from "./bytes.js";
import { encodingNamed, transcode, utf16Of } from "./encoding.js";
import { SCORED_LOG } from "./events/report-columns.js";
import { findLateFixMessage } from "./fix/detect.js";
import { kindOf, namesEventFields } from "./kind.js";
import type { ByteSource, OpenedInput, ReadOptions, TableSpec } from "./types.js";

/** A download can wrap a gzip file in gzip once more. */
const MAX_GZIP_LAYERS = 2;

/** The buffer of the last head that was closed. A run may open hundreds of files in turn, faster than they are collected. */
let spareBuffer: Uint8Array | undefined;

/**
 * Undoes gzip, UTF-16, xlsx and a live gate's journal, and tells by content what the input is.
 * `onBytes` is given the size of each piece that is taken from the source. `spec` picks the sheet of a workbook.
 * The head is valid until the input is closed.
 */
export async function openInput(
  source: ByteSource,
  name: string,
  options: ReadOptions = {},
  onBytes?: (sourceBytes: number) => void,
  spec: TableSpec<string> = SCORED_LOG,
): Promise<OpenedInput> {
  const reader = new SourceReader(source, name, onBytes);
  let buffer: Uint8Array | undefined = spareBuffer ?? new Uint8Array(HEAD_BYTES);
  spareBuffer = undefined;
  function close(): Promise<void> {
    spareBuffer ??= buffer;
    buffer = undefined;
    return reader.close();
  }
  try {
    const raw = await peek(limited(reader, options.maxBytes, name), HEAD_BYTES, buffer);
    const text = await asText(await unpacked(raw, name, options), name, options, spec);
    const kind = kindOf({ name, ...text }, options);
    const opened = { name, kind, ...text, verbatim: text === raw, close };
    if (kind === "fix" || text.headIsWhole || spec !== SCORED_LOG || namesEventFields(opened, options)) return opened;
    const { chunks, found } = await findLateFixMessage(text);
    return found ? { ...opened, kind: "fix", head: found, chunks } : { ...opened, chunks };
  } catch (error) {
    await reader.close();
    throw error;
  }
}

async function unpacked(raw: Peeked, file: string, { maxBytes }: ReadOptions): Promise<Peeked> {
  let input = raw;
  for (let layers = 0; startsWith(input.head, "\x1f\x8b"); layers++) {
    if (layers === MAX_GZIP_LAYERS) throw new InputError({ file }, "the file is gzipped many times; unpack it first");
    const { gunzip } = await import("./gzip.js");
    input = await peek(limited(gunzip(input.chunks, file), maxBytes, file), HEAD_BYTES);
  }
  return input;
}

async function asText(input: Peeked, file: string, options: ReadOptions, spec: TableSpec<string>): Promise<Peeked> {
  const encoding = encodingNamed(options.encoding, file);
  if (startsWith(input.head, "PK\x03\x04")) {
    const { sheetAsCsv } = await import("./xlsx/xlsx.js");
    return peek(limited(sheetAsCsv(input.chunks, file, options, spec), options.maxBytes, file), HEAD_BYTES);
  }
  if (startsWith(input.head, '{"format":"tickgate.journal/')) {
    const { journalEvents } = await import("./journal-events.js");
    return peek(journalEvents(input.chunks, file, options.onNotice), HEAD_BYTES);
  }
  const utf16 = utf16Of(input.head, encoding);
  return utf16 ? peek(transcode(input.chunks, utf16, file), HEAD_BYTES) : input;
}
