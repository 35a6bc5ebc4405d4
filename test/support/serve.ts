import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const BUILT_CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
export const EXAMPLE_CONFIG = fileURLToPath(new URL("../../examples/config.json", import.meta.url));
export const EXAMPLE_LOG = fileURLToPath(new URL("../../examples/events.csv", import.meta.url));

/** `tickgate serve` on a free loopback port. `close` stops it and gives its exit code. */
export async function startServe(flags = [], env = {}, cli = BUILT_CLI) {
  const child = spawn(process.execPath, [cli, "serve", "--port", "0", ...flags], {
    env: { ...process.env, TICKGATE_TOKEN: undefined, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  const url = /http:\S+(?=\/)/.exec(line)?.[0];
  if (!url) throw new Error(`tickgate serve did not start: ${line}`);
  return {
    url,
    async close() {
      child.kill("SIGTERM");
      return (await exited)[0];
    },
  };
}

/** What each of the test servers gives. */
export interface Running {
  url: string;
  close(): unknown;
}
