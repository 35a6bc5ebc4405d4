import type { ByteSource } from "../../io/types.js";
import type { Severity } from "../../model/codes.js";
import { dayOf } from "../../model/days.js";
import { OrderError, quote } from "../../model/errors.js";
import { createCatalog } from "../../rules/catalog/catalog.js";
import { ACCOUNTABILITY_RULE } from "../../rules/rulebooks/accountability.js";
import { type CheckOptions, type CheckSummary, FaultLog, type FieldFault } from "../faults.js";
import { nameKey } from "../name-key.js";
import { RecordCheck } from "../record-check.js";
import { POSITIONS } from "./columns.js";
import { NextExpiries } from "./next-expiries.js";
import { type Holding, holdingOf } from "./position-row.js";

export interface PositionOptions extends CheckOptions {
  /** The day of the positions that have none, as `YYYY-MM-DD`. */
  date?: string;
  /** Each is a month or a date for every contract, or `CONTRACT=MONTH` for one. */
  nextExpiries?: readonly string[];
}

/** One holder's net position in one contract's next expiry, or in its other expiries together. */
export interface NetPosition {
  date: string | null;
  holder: string;
  contract: string;
  expiries: "next" | "other";
  /** Contracts, negative for a short position. */
  net: string;
  level: number;
  exceeded: boolean;
  /** Of its first row. */
  line: number;
}

export interface PositionsResult extends CheckSummary {
  exceeded: number;
  /** In the order of their first rows. */
  positions: NetPosition[];
}

type Sum = Holding & { line: number };

/** Nets commodity positions by holder and contract, and holds them against the accountability levels. */
export async function checkPositions(
  source: ByteSource,
  name: string,
  options: PositionOptions = {},
): Promise<PositionsResult> {
  const { date = "" } = options;
  if (date !== "" && dayOf(date) === undefined) {
    throw new OrderError("date", `${quote(date)} is not a date; write one such as 2025-06-02`);
  }
  const severity = createCatalog(options.config).severities.ACCOUNTABILITY_LEVEL_EXCEEDED;
  const nextExpiries = new NextExpiries(options.nextExpiries ?? []);
  const log = new FaultLog(options);
  const values = log.wordMaps(name);

  const byExpiry = new Map<string, Sum>();
  for await (const rows of log.rows({ source, name }, POSITIONS)) {
    for (const row of rows) {
      const check = new RecordCheck(row, ACCOUNTABILITY_RULE);
      const holding = holdingOf(row, check, values, date);
      const problem = holding && nextExpiries.note(holding);
      if (problem) check.conflict("expiry", problem);
      else if (holding) addTo(byExpiry, { ...holding, line: row.line });
      log.add(name, row.line, check.faults);
    }
  }
  for (const notice of nextExpiries.notices()) options.onNotice?.(`${name}: ${notice}`);
  if (log.summary.rejects > 0) options.onNotice?.(`${name}: rows with a fault are left out of the net positions`);

  const byGroup = new Map<string, Sum>();
  for (const sum of byExpiry.values()) addTo(byGroup, { ...sum, expiry: nextExpiries.groupOf(sum) });
  const positions = Array.from(byGroup.values(), netPositionOf);
  const exceeded = positions.filter((position) => position.exceeded);
  for (const position of exceeded) log.add(name, position.line, [findingOf(position, severity)]);
  await log.flush();
  return { ...log.summary, exceeded: exceeded.length, positions };
}

function addTo(sums: Map<string, Sum>, sum: Sum): void {
  const key = JSON.stringify([sum.date, nameKey(sum.holder), sum.level.contract, sum.expiry]);
  const earlier = sums.get(key);
  if (earlier) earlier.net += sum.net;
  else sums.set(key, sum);
}

function netPositionOf({ date, holder, level: { contract, level }, expiry, net, line }: Sum): NetPosition {
  const expiries = expiry === "next" ? "next" : "other";
  const exceeded = net > level || -net > level;
  return { date: date || null, holder, contract, expiries, net: String(net), level, exceeded, line };
}

function findingOf({ holder, contract, expiries, net, level }: NetPosition, severity: Severity): FieldFault {
  const who = holder === "" ? "the holder" : quote(holder);
  const size = net.startsWith("-") ? `short ${net.slice(1)}` : `long ${net}`;
  const where = expiries === "next" ? "the next expiry" : "the other expiries";
  const message = `${who} is net ${size} contracts in ${where} of ${contract}, above the level of ${level}`;
  const code = "ACCOUNTABILITY_LEVEL_EXCEEDED";
  return { field: null, name: "position", severity, code, value: net, message, rule: ACCOUNTABILITY_RULE };
}
