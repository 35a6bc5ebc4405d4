import type { Command } from "commander";
import { addConfigFlags, type ConfigFlags, repeatable, wholeNumber } from "../flags.js";

export interface ServeFlags extends ConfigFlags {
  host: string;
  port: number;
  cors?: string[];
  maxLogMib: number;
  state?: string;
  log: string | false;
}

const TOKEN_HELP = `
Environment:
  TICKGATE_TOKEN        a bearer token that the API and the page then ask for
  TICKGATE_ADMIN_TOKEN  the token for halts, risk limits, prices and the journal

SIGHUP makes the server read its configuration again.`;

export function register(program: Command): void {
  const command = program
    .command("serve")
    .description("serve the web order ticket and the HTTP API")
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--port <number>", "the port; 0 takes a free one", wholeNumber(0, 65_535), 8787)
    .option("--cors <origin>", "let pages of this origin call the API (repeatable)", repeatable)
    .option("--max-log-mib <size>", "the largest log that the API scores", wholeNumber(1, 1_000_000), 1024)
    .option("--state <folder>", "keep a monitor for each member, with its journal and snapshots in this folder")
    .option("--log <file>", 'append a line of JSON for each decision; "-" is standard output', "-")
    .option("--no-log", "write no line for each decision")
    .addHelpText("after", TOKEN_HELP);
  addConfigFlags(command).action(async (flags: ServeFlags) => (await import("../../serve.js")).serve(flags));
}
