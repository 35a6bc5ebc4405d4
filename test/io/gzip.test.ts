import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { seeded } from "../support/random.js";
import { bytesOf, inPieces } from "./support.js";

const random = seeded(1);
const TEXT = Array.from({ length: 200_000 }, () => `${random.below(1e9)},new\n`).join("");
const [A, B, LONG] = [gzipSync("first\n"), gzipSync("second\n"), gzipSync(TEXT)];
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const flipped = (bytes, at) => Uint8Array.from(bytes).with(at, bytes.at(at) ^ 1);

describe.each([
  ["pako", "../../src/io/inflate.js"],
  ["node:zlib", "../../bindings/node/inflate.js"],
])("with %s", (_, path) => {
  async function gunzipOf(chunks) {
    vi.resetModules();
    vi.doUnmock("../../src/io/inflate.js");
    const inflater = await import(path);
    vi.doMock("../../src/io/inflate.js", () => inflater);
    return (await import("../../src/io/gzip.js")).gunzip(chunks, "log.gz");
  }
  const unpack = async (bytes, size) => bytesOf(await gunzipOf(inPieces(bytes, size)));

  describe.each([1, A.length, 65_536])("in pieces of %i bytes", (size) => {
    test.each([
      ["members", joined(A, B, A), "first\nsecond\nfirst\n"],
      ["an empty member", joined(A, gzipSync(""), B), "first\nsecond\n"],
      ["padding at the end", joined(A, new Uint8Array(100)), "first\n"],
    ])("%s", async (_, bytes, text) => expect(String(await unpack(bytes, size))).toBe(text));

    test("a member whose content looks like the end of one and the start of another", async () => {
      const content = joined([0, 0, 0, 0], A, B);
      expect(await unpack(gzipSync(content, { level: 0 }), size)).toEqual(content);
    });

    test.each([
      ["a first member with a wrong CRC", joined(flipped(A, -6), B)],
      ["a last member with a wrong length", joined(A, flipped(B, -4))],
      ["a last member without its last byte", joined(A, B.subarray(0, -1))],
      ["only the start of a last member", joined(A, B.subarray(0, 2))],
      ["text after the end", joined(A, "more rows")],
      ["a member after padding", joined(A, new Uint8Array(40), B)],
    ])("%s is refused", async (_, bytes) => {
      await expect(unpack(bytes, size)).rejects.toMatchObject({
        name: InputError.name,
        message: expect.stringMatching(/^log.gz: the gzip data is truncated or damaged/),
      });
    });
  });

  test("a content of many times zlib's buffer", async () => {
    expect(String(await unpack(joined(...Array(5).fill(LONG)), 1_000_000)) === TEXT.repeat(5)).toBe(true);
  });

  test("long members", async () => {
    expect(String(await unpack(joined(LONG, LONG), 300_001)) === TEXT + TEXT).toBe(true);
    await expect(unpack(flipped(LONG, LONG.length >> 1), 300_001)).rejects.toThrow("damaged");
  });

  test("the source's own error is passed on", async () => {
    async function* failing() {
      yield LONG.subarray(0, 1000);
      throw new Error("the disk failed");
    }
    await expect(bytesOf(await gunzipOf(failing()))).rejects.toThrow(/^the disk failed$/);
  });
});
