import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

// Runs the command's chunks from the bytecode that the build saved, since compiling them takes longer than a check.
// Another version of Node rejects that bytecode, and compiles the source as usual.

/** By file name, for the build. */
export const scripts = new Map<string, Script>();
const modules = new Map<string, { exports: unknown }>();

export function compile(name: string): Script {
  const filename = join(__dirname, name);
  const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
  const script = new Script(`(function (require, module, __filename) {${readFileSync(filename, "utf8")}\n})`, {
    filename,
    cachedData,
  });
  scripts.set(filename, script);
  return script;
}

export function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  let module = modules.get(name);
  if (module) return module.exports;
  module = { exports: {} };
  modules.set(name, module);
  compile(name).runInThisContext()(load, module, join(__dirname, name));
  return module.exports;
}
