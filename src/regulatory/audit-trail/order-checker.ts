import type { EventColumn } from "../../io/types.js";
import { quote } from "../../model/errors.js";
import { isNationalId } from "../../model/national-id.js";
import type { Config } from "../../rules/config/index.js";
import { ANNEX_2 } from "../accounts.js";
import type { FieldFault } from "../faults.js";
import { isLegalOrNaturalPerson } from "../identifiers.js";
import { RecordCheck } from "../record-check.js";
import { createGateChecks, type GateChecks } from "./gate-checks.js";
import type { InputOrder } from "./input-order.js";
import { canonicalCode, keyOf, LongCodes } from "./long-codes.js";
import type { AuditTrail, Party, TrailField, TrailOrder } from "./parties.js";
import { createNamer, type Namer } from "./trail.js";

export interface MissingLongCode {
  shortCode: string;
  member: string;
  firstLine: number;
  orders: number;
}

type Check = RecordCheck<EventColumn>;

const SHORT_CODE_FIELDS: readonly TrailField[] = ["clientId", "executionId", "investmentId"];

/** Names the parties of orders, and finds their faults. A fault of a short code is told at its first use only. */
export class OrderChecker {
  readonly missing = new Map<string, MissingLongCode>();
  readonly #told = new Set<string>();
  readonly #namer: Namer;
  readonly #gateChecks: GateChecks;

  constructor(
    private readonly shortCodes: LongCodes,
    private readonly traders: LongCodes | undefined,
    config: Config | undefined,
  ) {
    this.#namer = createNamer(shortCodes, traders ?? new LongCodes(), config);
    this.#gateChecks = createGateChecks(config);
  }

  check(input: InputOrder): { trail?: AuditTrail; faults: FieldFault[] } {
    const { order } = input;
    const isDerivative = this.#namer.isDerivative(order);
    if (!isDerivative)
      input.check.require("capacity", "the parties depend on it: write agent, proprietary or market_maker");
    if (input.check.isRejected) return { faults: input.check.faults };

    const check: Check = isDerivative ? new RecordCheck(input.cells, ANNEX_2) : input.check;
    for (const { field, code, message, severity } of this.#gateChecks(order, isDerivative, input.liquidityProvision)) {
      const hint = field === "clientId" && code === "FIELD_MISSING" ? this.#derivativeHint(order) : "";
      check.add(field, code, message + hint, severity);
    }
    const trail = this.#namer.name(order);
    const parties = [trail.client, trail.decisionMaker, trail.executor];
    for (const party of parties) {
      if (party.kind === "invalid") explainNobody(check, party, isDerivative);
      else this.#checkLongCode(check, party, order.member, isDerivative);
    }
    this.#countMissing(check, parties, order.member, input.line);
    return { trail, faults: check.faults };
  }

  #derivativeHint({ instrument }: TrailOrder): string {
    if (instrument === "" || this.#namer.isKnown(instrument)) return "";
    return ` If ${quote(instrument)} is a derivative, give its position management account instead.`;
  }

  #checkLongCode(check: Check, { kind, name, field, code }: Party, member: string, isDerivative: boolean): void {
    const isFirst = (): boolean => this.#isFirst(kind, code, member);
    if (kind === "trader" && name === null && this.traders && isFirst()) {
      const problem =
        code === ""
          ? "is blank, and the audit trail names the trader; fill it in"
          : "has no national id; add one to --traders";
      check.fault(field, "LONG_CODE_MISSING", problem, "warn");
    }
    // Derivative orders have no short codes.
    const longCode = isDerivative ? undefined : this.shortCodes.find(canonicalCode(code), member);
    if (longCode === undefined) return;
    const standsFor = `stands for ${quote(longCode)}`;
    if (kind === "client" && !isLegalOrNaturalPerson(longCode) && isFirst()) {
      check.conflict(field, `${standsFor}, which is no client; use a short code of an LEI or a national id`);
    } else if (kind === "person" && !isNationalId(longCode) && isFirst()) {
      check.conflict(field, `${standsFor}, which is no person; use a national id's short code, or qualifier 22`);
    } else if (kind === "algorithm" && isLegalOrNaturalPerson(longCode) && isFirst()) {
      check.conflict(
        field,
        `names an algorithm here, but as a short code ${standsFor}; for a person use qualifier 24`,
        "warn",
      );
    }
  }

  #countMissing(check: Check, parties: readonly Party[], member: string, line: number): void {
    const unnamed = parties.filter(
      ({ kind, name, field }) =>
        name === null && SHORT_CODE_FIELDS.includes(field) && (kind === "client" || kind === "person"),
    );
    for (const [shortCode, field] of new Map(unnamed.map(({ code, field }) => [canonicalCode(code), field]))) {
      const entry = this.missing.get(keyOf(shortCode, member)) ?? { shortCode, member, firstLine: line, orders: 0 };
      this.missing.set(keyOf(shortCode, member), entry);
      if (++entry.orders > 1) continue;
      check.fault(
        field,
        "LONG_CODE_MISSING",
        "has no long code; add one to --short-codes, and send it to the exchange",
      );
    }
  }

  #isFirst(kind: string, code: string, member: string): boolean {
    const key = kind + keyOf(code, member);
    return !this.#told.has(key) && Boolean(this.#told.add(key));
  }
}

/** For the roles that stay empty although the gate's checks, which reject first, pass. */
function explainNobody(check: Check, { field, code }: Party, isDerivative: boolean): void {
  if (field === "account" && code !== "") {
    check.fault(field, "ACCOUNT_UNKNOWN", "is not among the accounts; load them with --accounts");
  } else if (field === "account") {
    check.require(field, "a derivative order names its parties by it; give its position management account");
  } else if (isDerivative) {
    const problem = "names nobody: the account has no client and no decision maker; leave it empty for the trader";
    check.fault(field, "FIELD_INVALID", problem);
  } else if (field === "investmentQualifier") {
    // The gate gives one finding for both qualifiers.
    check.fault(field, "FIELD_INVALID", "is no qualifier; write 22 (algorithm) or 24 (person), or leave it empty");
  }
}
