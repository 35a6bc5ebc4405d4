// Compares this build's output, byte for byte, with that of another built clone. For a change that must change nothing:
//   npx tsx test/released/compare.ts OTHER_CLONE [THIS_CLONE]
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fixLog } from "../support/fix.js";
import { outcomeOf } from "../support/outcomes.js";
import { toCsv, WILD_CONFIG, wildEvents } from "../support/wild-events.js";
import { wildFixBodies } from "../support/wild-fix.js";

const SEEDS = 150;
const SCORE = "score examples/events.csv --config examples/config.json";
const COMMANDS = [
  ...["table", "json", "csv", "html"].flatMap((format) =>
    ["en", "hu"].map((language) => `${SCORE} --format ${format} --lang ${language}`),
  ),
  `${SCORE} --engine reference --format json`,
  "check --instrument OTP --side buy --price 27063 --qty 100",
  "instrument --format json",
  "rulebook export main derivatives xtend xbond beta",
  "mifid check examples/regulatory/report.csv",
  "accounts check examples/regulatory/accounts.csv",
  "positions check examples/regulatory/positions.csv",
  "audit-trail examples/regulatory/orders.csv --short-codes examples/regulatory/short-codes.csv",
];

async function outputsOf(root) {
  const outputs = new Map();
  for (const command of COMMANDS) {
    const run = spawnSync(process.execPath, [join(root, "dist/cli.cjs"), ...command.split(" ")], { encoding: "utf8" });
    outputs.set(command, JSON.stringify([run.status, run.stdout, run.stderr]));
  }
  const { createGate } = await import(pathToFileURL(join(root, "dist/node.js")).href);
  const gate = await createGate(WILD_CONFIG);
  for (let seed = 0; seed < SEEDS; seed++) {
    const logs = { CSV: toCsv(wildEvents(seed, 500)), FIX: fixLog(wildFixBodies(seed, 300)) };
    for (const [format, log] of Object.entries(logs)) {
      outputs.set(`${format} log of seed ${seed}`, JSON.stringify(await outcomeOf(gate, log)));
    }
  }
  return outputs;
}

const [theirs, ours] = [await outputsOf(resolve(process.argv[2])), await outputsOf(resolve(process.argv[3] ?? "."))];
const different = [...ours.keys()].filter((name) => ours.get(name) !== theirs.get(name));
console.log([...different, `${different.length} of ${ours.size} outputs differ.`].join("\n"));
process.exitCode = different.length > 0 ? 1 : 0;
