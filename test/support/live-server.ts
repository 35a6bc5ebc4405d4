import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { BUILT_CLI } from "./serve.js";

export const TOKENS = { TICKGATE_TOKEN: "ordinary", TICKGATE_ADMIN_TOKEN: "admin-secret" };
export const ADMIN = { token: TOKENS.TICKGATE_ADMIN_TOKEN };

/** Calls a server with the ordinary token unless told otherwise, and gives the status and the parsed body. */
export const clientOf =
  (url) =>
  async (method, path, body, { token = TOKENS.TICKGATE_TOKEN, ...headers } = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { authorization: `Bearer ${token}`, ...(body && { "content-type": "application/json" }), ...headers },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      body: /json$/.test(response.headers.get("content-type")) ? JSON.parse(text) : text,
    };
  };

/** A folder for one test, with a configuration file and room for the state. */
export function siteWith(config) {
  const folder = mkdtempSync(join(tmpdir(), "tickgate-live-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const site = { folder, state: join(folder, "state"), config: join(folder, "config.json") };
  writeFileSync(site.config, JSON.stringify(config));
  return site;
}

/** `tickgate serve --state` on a free loopback port. If it does not start, this rejects with what it said. */
export async function startLive({ state, config }, { env = TOKENS, fileBlocks = undefined } = {}) {
  const command = [process.execPath, BUILT_CLI, "serve", "--port", "0", "--state", state, "--config", config];
  const [program, ...args] = fileBlocks
    ? ["sh", "-c", `ulimit -f ${fileBlocks}; exec "$@"`, "sh", ...command]
    : command;
  const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  const closed = once(child, "close");
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await closed)[0];
  };
  onTestFinished(() => stop("SIGKILL"));
  await Promise.race([once(child.stdout, "data"), closed]);
  const url = /http:\S+(?=\/)/.exec(output.stdout)?.[0];
  if (!url) throw new Error(output.stderr);
  return { url, call: clientOf(url), output, stop, signal: (name) => child.kill(name) };
}
