import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../../support/cli.js";

const SIGNALS = new URL("../../../bindings/node/signals.ts", import.meta.url);
const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

test("Ctrl-C ends work that never waits, after the clean-up", async () => {
  const { path, list } = workspace({ draft: "" });
  const script = `import { rmSync, writeSync } from "node:fs";
    import { cleanUpAtTheEnd, interruptibly } from "${SIGNALS}";
    cleanUpAtTheEnd(() => rmSync(process.argv[1]));
    interruptibly(() => { writeSync(1, "busy"); for (;;); });`;
  const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script, path("draft")], {
    cwd: ROOT,
  });
  onTestFinished(() => child.kill("SIGKILL"));
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(list()).toEqual([]);
});
