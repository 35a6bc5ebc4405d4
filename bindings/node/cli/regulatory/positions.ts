import { checkPositions, type NetPosition } from "../../../../src/regulatory/index.js";
import { counted } from "../../../../src/reports/index.js";
import type { SharedFlags } from "../flags.js";
import { csvOf, type Listing } from "./printers.js";
import { inputOf, runJob } from "./run.js";

const POSITIONS: Listing<NetPosition> = {
  key: "positions",
  table: [
    ["Holder", ({ holder, date }) => [holder, date].filter(Boolean).join(", ")],
    ["Contract", ({ contract }) => contract],
    ["Expiries", ({ expiries }) => expiries],
    [{ heading: "Net", align: "right" }, ({ net }) => net],
    [{ heading: "Level", align: "right" }, ({ level }) => String(level)],
    ["Status", ({ exceeded }) => (exceeded ? "EXCEEDED" : "within")],
  ],
  csv: csvOf<NetPosition>([
    ["date", ({ date }) => date],
    ["holder", ({ holder }) => holder],
    ["contract", ({ contract }) => contract],
    ["expiries", ({ expiries }) => expiries],
    [{ name: "net", kind: "number" }, ({ net }) => net],
    ["level", ({ level }) => level],
    ["code", ({ exceeded }) => (exceeded ? "ACCOUNTABILITY_LEVEL_EXCEEDED" : "")],
  ]),
};

export function checkPositionTable(
  path: string,
  flags: SharedFlags & { date?: string; nextExpiry?: string[] },
): Promise<void> {
  const { source, name } = inputOf(path);
  return runJob(
    {
      format: "tickgate.positions-check/1",
      inputs: [path],
      listing: POSITIONS,
      async run(options, print) {
        const result = await checkPositions(source, name, {
          ...options,
          date: flags.date,
          nextExpiries: flags.nextExpiry,
        });
        await print(result.positions);
        return result;
      },
      summary: ({ records, positions, exceeded }) => [
        `${counted(records, "row")}, ${counted(positions.length, "net position")}: ${exceeded} above the level.`,
      ],
      isBreached: ({ exceeded }) => exceeded > 0,
    },
    flags,
  );
}
