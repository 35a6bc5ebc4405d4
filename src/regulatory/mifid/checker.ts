import type { Severity } from "../../model/codes.js";
import { createCatalog } from "../../rules/catalog/catalog.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { type CheckOptions, FaultLog, type NamedSource, refuseFaults } from "../faults.js";
import { RecordCheck } from "../record-check.js";
import { checkDates } from "./date-rules.js";
import { FIELDS, fieldNumber, GUIDE, isZero, MIFID_FIELDS, type MifidField, type MifidRecord } from "./fields.js";
import { checkInstrument } from "./instrument-rules.js";
import { Ledger, SENT_BEFORE } from "./ledger.js";
import { checkAgainstListing } from "./listing.js";
import { checkParties } from "./party-rules.js";
import { readReport } from "./report-file.js";
import { checkStrikes } from "./strike-rules.js";

export interface MifidOptions extends CheckOptions {
  /** Reports sent before, oldest first. Their references count as used, and can be cancelled. */
  sent?: readonly NamedSource[];
  /** Makes a report after the next working day a warning. */
  allowLate?: boolean;
}

/** Applies every rule of the guide to one record after another. */
export class MifidChecker {
  readonly catalog: Catalog;
  readonly ledger: Ledger;
  readonly #lateness: Severity;

  constructor({ config, sent = [], allowLate }: MifidOptions) {
    this.catalog = createCatalog(config);
    this.ledger = new Ledger(sent.length > 0);
    this.#lateness = allowLate ? "warn" : "reject";
  }

  /** A checker that knows the references of `options.sent`. */
  static async create(options: MifidOptions): Promise<MifidChecker> {
    const checker = new MifidChecker(options);
    for (const input of options.sent ?? []) {
      const log = new FaultLog({ ...options, onFaults: refuseFaults });
      await readReport(input, log, (record) => checker.ledger.enter(checkForms(record), input.name, SENT_BEFORE));
    }
    return checker;
  }

  /** It leaves the ledger as it is: the caller enters the record there if it counts. */
  check(record: MifidRecord): RecordCheck<MifidField> {
    const check = checkForms(record);
    const instrumentClass = checkInstrument(check);
    checkParties(check, instrumentClass);
    checkAgainstListing(check, this.catalog);
    checkStrikes(check, this.catalog);
    checkPayment(check, instrumentClass === "derivative");
    const isCorrection = this.ledger.check(check);
    checkDates(check, this.catalog.calendar, isCorrection ? "warn" : this.#lateness);
    return check;
  }
}

function checkForms(record: MifidRecord): RecordCheck<MifidField> {
  const check = new RecordCheck<MifidField>({ text: (field) => record[field], columnNumber: fieldNumber }, GUIDE);
  for (const field of MIFID_FIELDS) {
    const { form, isRequired } = FIELDS[field];
    if (record[field] !== "") check.expect(field, form);
    else if (isRequired) check.require(field, "every record needs it");
  }
  return check;
}

function checkPayment(check: RecordCheck<MifidField>, isDerivative: boolean): void {
  const price = check.value("price");
  if (price && isZero(price)) check.fault("price", "FIELD_INVALID", "is zero, which is seldom right", "warn");
  check.require("settlementDate", "every trade has one", isDerivative ? "warn" : "reject");
  if (check.value("settlementCurrency") === check.value("priceNotation")) {
    check.forbid("settlementCurrency", "it is given only where it differs from field 23");
  }
}
