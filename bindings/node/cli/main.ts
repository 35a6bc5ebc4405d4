import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import * as regulatory from "./commands/regulatory.js";
import * as rules from "./commands/rules.js";
import * as score from "./commands/score.js";
import * as serve from "./commands/serve.js";
import { addExamples } from "./examples.js";
import { EXIT, fail } from "./exit.js";

const EXIT_CODES = `
Exit codes:
  0  nothing was rejected or breached
  1  something was
  2  bad usage, unreadable input or unwritable output`;

function createProgram(): Command {
  const program = new Command("tickgate")
    .description("The Budapest Stock Exchange's trading rules: order checks, order-to-trade ratios and reports.")
    .version(manifest.version)
    .addHelpText("after", EXIT_CODES)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const commands of [score, rules, serve, regulatory]) commands.register(program);
  addExamples(program);
  return program;
}

// Node's own exit code for a crash is 1, which would read as a verdict.
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? EXIT.clean : EXIT.failed);
    fail(error);
    // An open standard input or a worker thread must not keep a failed run alive.
    process.stderr.write("", () => process.exit());
  });
