import {
  ControlBits,
  DecimalStyle,
  Encoding,
  Flag,
  JsonAsk,
  JsonKey,
  LimitKind,
  MissingParameter,
  OrderFlag,
  Reader,
  Route,
  RowOutcome,
  SIZES,
} from "../../src/engine/wasm/constants.js";
import { Ask, Trait } from "../../src/engine/wasm/fix-layout.js";
import { RECORDS } from "../../src/engine/wasm/records.js";
import { offsetsOf, type RecordType } from "../../src/engine/wasm/struct.js";
import {
  CAUSES,
  EXECUTIONS,
  INSTRUCTIONS,
  MASS_SCOPES,
  MESSAGES,
  PRICINGS,
  QUOTE_SCOPES,
  QUOTE_STATES,
  ROLES,
} from "../../src/io/fix/dictionary.js";
import { FAULTS } from "../../src/io/fix/faults.js";
import { OUTCOMES } from "../../src/io/fix/outcomes.js";
import { FIX_LIMITS, QUOTE_ID, TAG_NAMES } from "../../src/io/fix/tags.js";
import { CODES } from "../../src/model/codes.js";
import { FIRST_YEAR, LAST_YEAR, LIMITS, REMEMBERED_TRADES } from "../../src/model/limits.js";
import { columnName } from "../../src/model/order.js";
import { ROW_KINDS, RowStyle, VENUE_ORDER_STATES } from "../../src/model/report-fields.js";
import * as vocabulary from "../../src/model/vocabulary.js";
import { VENUE_CLASSES } from "../../src/rules/venues.js";

const WORD_LISTS: Record<string, readonly string[]> = {
  Side: vocabulary.SIDES,
  Type: vocabulary.ORDER_TYPES,
  Validity: vocabulary.VALIDITIES,
  Restriction: vocabulary.RESTRICTIONS,
  Capacity: vocabulary.CAPACITIES,
  Kind: ROW_KINDS,
  VenueOrderState: VENUE_ORDER_STATES,
  Reason: vocabulary.CANCEL_REASONS,
  Phase: vocabulary.PHASES,
  FlagState: vocabulary.FLAG_STATES,
  Id: vocabulary.ID_CLASSES,
  Qualifier: vocabulary.QUALIFIER_CLASSES,
  Account: vocabulary.ACCOUNT_CLASSES,
  Tag: TAG_NAMES,
  Message: MESSAGES,
  Execution: EXECUTIONS,
  Cause: CAUSES,
  Pricing: PRICINGS,
  Role: ROLES,
  Outcome: OUTCOMES,
  MassScope: MASS_SCOPES,
  QuoteScope: QUOTE_SCOPES,
  QuoteState: QUOTE_STATES,
  Venue: VENUE_CLASSES,
  Fault: FAULTS,
};
const ENUMS: Record<string, Record<string, number>> = {
  Reader,
  Route,
  RowOutcome,
  RowStyle,
  DecimalStyle,
  Encoding,
  MissingParameter,
  Flag,
  OrderFlag,
  JsonAsk,
  JsonKey,
  LimitKind,
  ControlBits,
  Ask,
  Trait,
  Instruction: INSTRUCTIONS,
};
const FINDING_BITS = 64;
const LIMBS: Record<string, string[]> = { u128: ["Low", "High"], i192: ["Low", "Middle", "High"] };

const pascalCase = (word: string): string => word.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());

function constantsSource(name: string, type: string, entries: [string, number | bigint][]): string {
  const lines = entries.map(([key, value]) => `  export const ${key}: ${type} = ${value};`);
  return `export namespace ${name} {\n${lines.join("\n")}\n}`;
}

function wordsSource([name, words]: [string, readonly string[]]): string {
  const entries = ["blank", ...words].map((word, code): [string, number] => [pascalCase(word), code]);
  return constantsSource(name, "u32", entries);
}

function recordSource([name, record]: [string, RecordType]): string {
  const fields = Object.entries(record).flatMap(
    ([field, type]) => LIMBS[type]?.map((limb) => `  ${field}${limb}: u64;`) ?? `  ${field}: ${type};`,
  );
  const size = `assert(offsetof<${name}>() == ${offsetsOf(record).bytes});`;
  return `@unmanaged\nexport class ${name} {\n${fields.join("\n")}\n}\n${size}`;
}

/** Each code's bit in the kernel's one 64-bit word. */
export function findingBits(codes: readonly string[]): [string, bigint][] {
  const extra = codes[FINDING_BITS];
  if (extra) throw new Error(`${extra} does not fit in ${FINDING_BITS} bits. See "Bits" in docs/findings.md.`);
  return codes.map((code, bit) => [code, 1n << BigInt(bit)]);
}

/** The AssemblyScript side of the records, words and finding codes that the host states. */
export function generateLayout(): string {
  const limits = Object.entries(LIMITS).map(([name, value]) => [`MAX_${columnName(name).toUpperCase()}`, value]);
  return [
    "// Generated from src/engine/wasm/, src/io/fix/ and src/model/ by the build. Do not edit.",
    constantsSource("Finding", "u64", findingBits(CODES)),
    ...Object.entries(WORD_LISTS).map(wordsSource),
    ...Object.entries(ENUMS).map(([name, members]) => constantsSource(name, "u32", Object.entries(members))),
    ...[
      ...Object.entries({ ...SIZES, ...FIX_LIMITS, TAG_COUNT: TAG_NAMES.length + 1, FIRST_YEAR, LAST_YEAR }),
      ...limits,
      ["REMEMBERED_TRADES", REMEMBERED_TRADES],
    ].map(([name, value]) => `export const ${name}: u32 = <u32>${value};`),
    `export const QUOTE_ID = memory.data<u8>([${new TextEncoder().encode(QUOTE_ID).join(", ")}]);`,
    `export const QUOTE_ID_BYTES: u32 = ${QUOTE_ID.length};`,
    ...Object.entries<RecordType>(RECORDS).map(recordSource),
    "",
  ].join("\n");
}
