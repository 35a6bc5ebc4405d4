import type { Gate } from "../../../../src/api/index.js";
import { respelledOrder } from "../../../../src/io/index.js";
import type { Order } from "../../../../src/model/index.js";
import { loadConfig } from "../config.js";
import { setVerdict, UsageError } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { withOutput } from "../output.js";
import { answerWriter } from "./answers.js";

export interface CheckFlags extends SharedFlags {
  engine: "wasm" | "reference";
}

async function openGate(flags: CheckFlags): Promise<Gate> {
  const engine = flags.engine === "wasm" ? import("../../index.js") : import("../../../../src/entries/reference.js");
  const [{ createGate }, config] = await Promise.all([engine, loadConfig(flags)]);
  return createGate(config);
}

/** `fields` are the order's flags. The gate validates them. */
export async function check(file: string | undefined, fields: Partial<Order>, flags: CheckFlags): Promise<void> {
  const hasFields = Object.keys(fields).length > 0;
  if (hasFields === (file !== undefined)) {
    throw new UsageError('Give either one order in flags (--instrument, --side, ...) or JSON Lines (a file, or "-").');
  }
  if (file !== undefined) {
    const [{ checkLines }, gate] = await Promise.all([import("./check-lines.js"), openGate(flags)]);
    return checkLines(gate, file, flags);
  }
  const order = fields.time === "now" ? { ...fields, time: new Date() } : fields;
  const result = (await openGate(flags)).check(respelledOrder(order) as Order);
  setVerdict(result.verdict === "reject");
  const { header, answer } = answerWriter(flags);
  await withOutput(flags, [], (output) => output.write(header + answer(result)));
}
