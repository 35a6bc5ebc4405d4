import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { HEAD_BYTES } from "../../src/io/bytes.js";
import { openInput } from "../../src/io/open.js";
import { InputError, LimitError } from "../../src/model/errors.js";
import { CLEAN } from "./forms.js";
import { bytesOf, inPieces, utf8 } from "./support.js";

const LONG = CLEAN.repeat(2000);
const textOf = async (source, options) => (await bytesOf((await openInput(source, "f", options)).chunks)).toString();

test.each([
  ["a string", () => LONG],
  ["bytes", () => utf8(LONG)],
  ["an ArrayBuffer", () => utf8(LONG).buffer],
  ["a Blob", () => new Blob([LONG])],
  ["a web stream", () => new Blob([LONG]).stream()],
  ["a Node stream", () => Readable.from([LONG.slice(0, 7), LONG.slice(7)])],
  ["pieces of one buffer", () => inPieces(utf8(LONG), 1021)],
])("%s gives the same head and every byte", async (_, source) => {
  let counted = 0;
  const input = await openInput(source(), "f", {}, (bytes) => (counted += bytes));
  expect(input).toMatchObject({ kind: "table", verbatim: true, headIsWhole: false });
  expect((await bytesOf(input.chunks)).toString()).toBe(LONG);
  expect(Buffer.from(input.head).equals(utf8(LONG).subarray(0, HEAD_BYTES))).toBe(true);
  expect(counted).toBe(utf8(LONG).length);
});

test("bytes beyond the head are not copied", async () => {
  const bytes = utf8(LONG);
  const buffers = [];
  for await (const chunk of (await openInput(bytes, "f")).chunks) buffers.push(chunk.buffer === bytes.buffer);
  expect(buffers).toEqual([false, true, true]);
});

test("a character may be split between two strings", async () => {
  expect(await textOf(Readable.from(["a\ud83d", "\ude00b"]))).toBe("a😀b");
});

test("gzip is unpacked from pieces of one buffer", async () => {
  const input = await openInput(inPieces(gzipSync(LONG), 100), "f");
  expect(input.verbatim).toBe(false);
  expect((await bytesOf(input.chunks)).toString()).toBe(LONG);
});

test.each([
  ["an input that is closed", LONG, (input) => input.close().then(input.close)],
  ["a gzipped one", gzipSync(LONG, { level: 0 }), (input) => input.close()],
  ["one that is refused", new Uint8Array(HEAD_BYTES * 2), () => {}],
])("%s releases its source", async (_, content, use) => {
  let isCancelled = false;
  const start = (controller) => controller.enqueue(Buffer.from(content));
  await openInput(new ReadableStream({ start, cancel: () => (isCancelled = true) }), "f").then(use, () => {});
  expect(isCancelled).toBe(true);
});

test.each([
  ["8=FIX.4.2\x019=5\x0135=0\x01", "fix"],
  ["started\n09:00 : 8=FIXT.1.1|35=8|", "fix"],
  ["8=FIX.4.4^A9=5^A", "fix"],
  ['{"level":"info","msg":"8=FIX.4.2|9=5|35=0|"}', "fix"],
  ["time,instrument,event,raw\n1,OTP,new,8=FIX.4.2|9=5|", "table"],
  ['{"time":1,"instrument":"OTP","event":"new","raw":"8=FIX.4.2|9=5|"}', "json-lines"],
  ["about 8=FIX.4.2 logs", "table"],
])("%j is %s", async (text, kind) => expect((await openInput(text, "f")).kind).toBe(kind));

describe("refusals", () => {
  const packed = gzipSync(LONG);

  test.each([
    ["nothing", "", /empty/],
    ["blank lines", "\ufeff\r\n \n", /empty/],
    ["an empty gzip", gzipSync(""), /empty/],
    ["binary data", Uint8Array.from({ length: 4096 }, (_, at) => at * 37), /binary/],
    ["an xls file", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /old or password-protected Excel/],
    ["a zip archive", zipSync({ "log.csv": strToU8(CLEAN) }), /zip archive/],
    ["a JSON array", '[\n  {"time": 1}\n]', /JSON Lines/],
    ["a gzip cut in half", packed.subarray(0, packed.length / 2), /truncated/],
    ["a gzip without its last byte", packed.subarray(0, -1), /truncated/],
    ["a gzip with a wrong checksum", Uint8Array.from(packed).with(-6, packed.at(-6) ^ 1), /damaged/],
    ["UTF-16 cut within a character", Buffer.from(CLEAN, "utf16le").subarray(0, -1), /cut short/],
    ["a number", 5, /must be text, bytes/],
  ])("%s", async (_, source, message) => {
    const error = await textOf(source).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("maxBytes counts unpacked bytes", async () => {
    const maxBytes = utf8(LONG).length;
    expect(await textOf(packed, { maxBytes })).toBe(LONG);
    await expect(textOf(packed, { maxBytes: maxBytes - 1 })).rejects.toThrow(LimitError);
  });
});
