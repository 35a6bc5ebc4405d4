import { columnName } from "../../../../src/model/index.js";
import type { Party } from "../../../../src/regulatory/index.js";
import { checkAccounts, checkAuditTrail, type NamedOrder, type TrailResult } from "../../../../src/regulatory/index.js";
import { counted } from "../../../../src/reports/index.js";
import { UsageError } from "../exit.js";
import type { SharedFlags } from "../flags.js";
import { csvOf, type Listing } from "./printers.js";
import { FAULTS, faultCounts, inputOf, runJob } from "./run.js";

export function checkAccountTable(path: string, flags: SharedFlags): Promise<void> {
  const { source, name } = inputOf(path);
  return runJob(
    {
      format: "tickgate.accounts-check/1",
      inputs: [path],
      listing: FAULTS,
      async run(options, onFaults) {
        // The sound accounts hold personal ids, which a list of faults has no need to repeat.
        const { accounts: _, ...summary } = await checkAccounts(source, name, { ...options, onFaults });
        return summary;
      },
      summary: (result) => [`${counted(result.records, "account")} checked: ${faultCounts(result)}.`],
    },
    flags,
  );
}

function describe({ kind, name, code }: Party): string {
  if (kind === "none") return "-";
  if (kind === "invalid") return "(invalid)";
  if (kind === "trader") return name === null ? `the trader ${code}` : `${name} (trader)`;
  if (name === null) return `no long code for ${code}`;
  return kind === "algorithm" ? `${name} (algorithm)` : name;
}

const ROLES = ["client", "decisionMaker", "executor"] as const;

const ORDERS: Listing<NamedOrder> = {
  key: "orders",
  table: [
    [{ heading: "Line", align: "right" }, ({ line }) => String(line)],
    ["Order", ({ orderId }) => orderId],
    ["Client", ({ client }) => describe(client)],
    ["Decision maker", ({ decisionMaker }) => describe(decisionMaker)],
    ["Executor", ({ executor }) => describe(executor)],
  ],
  csv: csvOf<NamedOrder>([
    ["line", ({ line }) => line],
    ["order_id", ({ orderId }) => orderId],
    ...ROLES.flatMap((role) =>
      (["name", "kind", "code"] as const).map((part): [string, (order: NamedOrder) => string | null] => [
        `${columnName(role)}_${part}`,
        (order) => order[role][part],
      ]),
    ),
  ]),
};

function trailSummary(result: TrailResult): string[] {
  return [
    ...result.missingLongCodes.map(
      ({ shortCode, member, orders }) =>
        `Short code ${shortCode}${member && ` of ${member}`} has no long code, and is on ${counted(orders, "order")}.`,
    ),
    `${counted(result.named, "order")} named: ${faultCounts(result)}.`,
  ];
}

export function nameParties(
  path: string | undefined,
  flags: SharedFlags & { shortCodes?: string; traders?: string },
): Promise<void> {
  const paths = [path, flags.shortCodes, flags.traders];
  const inputs = paths.filter((given) => given !== undefined);
  if (inputs.length === 0) throw new UsageError("Give a table of orders, --short-codes, or both.");
  const [orders, shortCodes, traders] = paths.map((given) => (given === undefined ? undefined : inputOf(given)));
  return runJob(
    {
      format: "tickgate.audit-trail/1",
      inputs,
      listing: ORDERS,
      run: (options, onOrders) => checkAuditTrail({ orders, shortCodes, traders }, { ...options, onOrders }),
      summary: trailSummary,
    },
    flags,
  );
}
