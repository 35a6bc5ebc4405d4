import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createKernelGate } from "../../src/api/index.js";
import { loadCatalog } from "../../src/rules/index.js";
import { venueClassOf } from "../../src/rules/venues.js";

// It is compiled only if its sources have changed.
execFileSync(process.execPath, ["--import", "tsx", "scripts/build/index.ts", "checked"], { stdio: "inherit" });

/** The kernel that asserts its invariants. */
export const checkedModule = new WebAssembly.Module(readFileSync("assembly/generated/checked.wasm"));

export const createCheckedGate = async (config) =>
  createKernelGate(checkedModule, await loadCatalog(config), venueClassOf);
