import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
export const examplePath = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

/** A folder with these files for one test, and the built command line run inside it. */
export function workspace(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "tickgate-cli-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  const options = { cwd, encoding: "utf8", maxBuffer: 1 << 28 };
  return {
    cwd,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    list: () => readdirSync(cwd).sort(),
    run: (args, input) => spawnSync(process.execPath, [CLI, ...args.split(" ")], { ...options, input }),
    /** A line for bash, in which `tickgate` is the command. */
    shell: (line) =>
      spawnSync("bash", ["-c", `tickgate() { "$0" "$CLI" "$@"; }; ${line}`, process.execPath], {
        ...options,
        env: { ...process.env, CLI },
      }),
  };
}
