import { spawnSync } from "node:child_process";
import { cp } from "node:fs/promises";
import { createRequire } from "node:module";
import { COMMON_JS } from "./common-js.js";

/** dist/types/, for the public entries and all that they reach. */
export async function writeDeclarations(): Promise<void> {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [tsc, "-p", "scripts/build/tsconfig.types.json"], {
    stdio: "inherit",
  });
  if (status !== 0) throw new Error("The type declarations could not be written.");
  // The same text, which the package.json there makes CommonJS.
  await cp("dist/types", `${COMMON_JS}/types`, { recursive: true });
}
