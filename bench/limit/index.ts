import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

const BUFFER_BYTES = 256 * 1024;

interface Scanner {
  memory: WebAssembly.Memory;
  createBuffer(bytes: number): number;
  countLines(from: number, to: number): number;
}

/** Gives a function that reads a file and finds its delimiters, which any scorer of CSV must do at the least. */
export async function openLimit(folder: string): Promise<(path: string) => number> {
  const file = join(folder, "delimiters.wasm");
  const { error } = await asc.main(["bench/limit/delimiters.ts", "--outFile", file]);
  if (error) throw error;
  const host = { memoryGrew: () => undefined, refuse: () => undefined };
  const scanner = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), { host })
    .exports as unknown as Scanner;
  const start = scanner.createBuffer(BUFFER_BYTES);
  const buffer = new Uint8Array(scanner.memory.buffer, start, BUFFER_BYTES);
  return (path) => {
    const descriptor = openSync(path, "r");
    let lines = 0;
    for (let bytes = readSync(descriptor, buffer); bytes > 0; bytes = readSync(descriptor, buffer))
      lines += scanner.countLines(start, start + bytes);
    closeSync(descriptor);
    return lines;
  };
}
