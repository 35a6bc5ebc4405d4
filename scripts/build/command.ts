import { spawnSync } from "node:child_process";
import { rm, writeFile } from "node:fs/promises";
import { type OutputFile, transform } from "esbuild";

const RUNS = [
  "check --instrument OTP --side buy --price 27063 --qty 1",
  "check --instrument OTP --side buy --price 27000 --qty 1 --format json",
  "score examples/events.csv --config examples/config.json",
  "score examples/events.csv --threads 2 --format json",
];
const SAVE_AT_EXIT = `const { scripts } = require("./dist/cli.cjs");
process.on("exit", () => {
  for (const [file, script] of scripts) require("node:fs").writeFileSync(file + ".cache", script.createCachedData());
});`;

/** A thread is ended from outside, and cannot save what it has used. So all of its functions are compiled at once. */
const COMPILE_THREAD = `const { setFlagsFromString } = require("node:v8");
require("node:fs").rmSync("dist/score-worker.cjs.cache", { force: true });
${SAVE_AT_EXIT}
setFlagsFromString("--no-lazy");
require("./dist/cli.cjs").compile("./score-worker.cjs");
setFlagsFromString("--lazy");`;

/** esbuild splits only ES modules, and only a script can start from saved bytecode. */
export async function writeAsCommonJs(chunks: OutputFile[]): Promise<void> {
  for (const { path, text } of chunks) {
    const { code } = await transform(text, {
      format: "cjs",
      minify: true,
      supported: { "dynamic-import": false },
      define: { "import.meta.url": "ownUrl" },
      banner: `"use strict";${text.includes("import.meta") ? 'const ownUrl = require("node:url").pathToFileURL(__filename).href;' : ""}`,
    });
    await writeFile(path, code);
    // V8 would take an earlier build's bytecode for any source of the same length.
    await rm(`${path}.cache`, { force: true });
  }
}

/** V8 compiles a function when it is first called, so each run adds what it has used to the saved bytecode. */
export function saveBytecode(): void {
  for (const [index, run] of RUNS.entries()) {
    const script = index === 0 ? COMPILE_THREAD : SAVE_AT_EXIT;
    const { status, stderr } = spawnSync(process.execPath, ["-e", script, "--", ...run.split(" ")], {
      encoding: "utf8",
    });
    if (status !== 0 && status !== 1) throw new Error(`tickgate ${run} failed: ${stderr}`);
  }
}
