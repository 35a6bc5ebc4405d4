import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../../src/model/errors.js";
import { errorCode } from "./exit.js";

const CAUSES = new Map([
  ["ENOENT", "no such file"],
  ["EISDIR", "is a folder; name a file"],
  ["EACCES", "permission denied"],
]);

/** A whole file, or standard input for "-", in UTF-8 or UTF-16, with or without a byte order mark. */
export async function readJsonText(path: string): Promise<string> {
  const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path)).catch((error: Error) => {
    throw new InputError({ file: path }, CAUSES.get(errorCode(error) ?? "") ?? error.message);
  });
  if (bytes.length === 0) throw new InputError({ file: path }, "the file is empty; expected JSON");
  try {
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
