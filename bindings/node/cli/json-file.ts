import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../../src/model/index.js";
import { errorCode } from "./exit.js";

/** A whole file, or standard input for "-", in UTF-8 or UTF-16, with or without a byte order mark. */
export async function readJsonText(path: string): Promise<string> {
  const reading = path === "-" || path === "/dev/stdin" ? buffer(process.stdin) : readFile(path);
  const bytes = await reading.catch(async (error: unknown) => {
    throw (await import("../files.js")).fileError(path, error);
  });
  if (bytes.length === 0) throw new InputError({ file: path }, "the file is empty; expected JSON");
  try {
    // A decoder that refuses bad bytes takes five times as long as these two steps.
    if (encodingOf(bytes) === "utf-8" && isUtf8(bytes))
      return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb ? 3 : 0);
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (error) {
    const tooLong = errorCode(error) === "ERR_STRING_TOO_LONG";
    throw new InputError({ file: path }, tooLong ? "too large; split it" : "not Unicode text; save the JSON as UTF-8");
  }
}

/** JSON starts with an ASCII character, so a zero byte gives UTF-16 away where there is no mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}
