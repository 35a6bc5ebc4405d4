import type { ByteSource } from "../../io/types.js";
import { type CheckSummary, FaultLog, type FieldFault } from "../faults.js";
import { MifidChecker, type MifidOptions } from "./checker.js";
import type { MifidRecord } from "./fields.js";
import { readReport, recordFrom } from "./report-file.js";

/** Checks a file of 40-field MiFID I transaction reports. Only the references are kept from one record to the next. */
export async function checkMifidReport(
  source: ByteSource,
  name: string,
  options: MifidOptions = {},
): Promise<CheckSummary> {
  const checker = await MifidChecker.create(options);
  const log = new FaultLog(options);
  await readReport({ source, name }, log, (record, line) => {
    const check = checker.check(record);
    checker.ledger.enter(check, name, line);
    log.add(name, line, check.faults);
  });
  return log.summary;
}

/** The faults of one record on its own. A field that is left out is blank. */
export function checkMifidRecord(
  record: Partial<MifidRecord>,
  { config, allowLate }: Pick<MifidOptions, "config" | "allowLate"> = {},
): FieldFault[] {
  return new MifidChecker({ config, allowLate }).check(recordFrom(record)).faults;
}
