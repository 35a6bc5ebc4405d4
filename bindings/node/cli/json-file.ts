import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../../src/model/index.js";
import { errorCode } from "./exit.js";

/** A whole file, or standard input for "-", in UTF-8 or UTF-16, with or without a byte order mark. */
export async function readJsonText(path: string): Promise<string> {
  const bytes = await readBytes(path).catch(async (error: unknown) => {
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

/** A regular file is never idle, and reading it at once spares the start of Node's thread pool. */
async function readBytes(path: string): Promise<Buffer> {
  if (path === "-" || path === "/dev/stdin") return (await import("node:stream/consumers")).buffer(process.stdin);
  return statSync(path).isFile() ? readFileSync(path) : (await import("node:fs/promises")).readFile(path);
}

/** JSON starts with an ASCII character, so a zero byte gives UTF-16 away where there is no mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}
