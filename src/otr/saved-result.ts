import * as v from "valibot";
import { CODES } from "../model/codes.js";
import { dayOf } from "../model/days.js";
import { InputError, quote } from "../model/errors.js";
import { SCORE_FORMAT, type ScoreResult } from "../model/result.js";
import { MARKETS } from "../model/vocabulary.js";

type Optional = "rulebooks" | "severities" | "otrBasis";
/** A result as it may be stored. Its sanctions are left out, since a merge works them out again. */
export type SavedResult = Omit<ScoreResult, Optional | "sanctions"> & Partial<Pick<ScoreResult, Optional>>;

const SHOWN_FAULTS = 5;

const whole = (least: number) => {
  const message = `a whole number from ${least} up`;
  return v.pipe(v.number(message), v.safeInteger(message), v.minValue(least, message));
};
const matching = (pattern: RegExp, message: string) => v.pipe(v.string(message), v.regex(pattern, message));
const oneOf = <const Words extends readonly string[]>(words: Words) => v.picklist(words, words.join(" or "));
const object = <const Entries extends v.ObjectEntries>(entries: Entries) => v.object(entries, "an object");
const list = <const Item extends v.GenericSchema>(item: Item) => v.array(item, "a list");
const byCode = <const Value extends v.GenericSchema>(value: Value) =>
  v.record(v.picklist(CODES, "a finding code that this release knows"), value, "an object");

const text = v.string("text");
const count = whole(0);
const volume = matching(/^\d{1,80}(\.\d{1,24})?$/, 'a decimal in quotes, such as "460"');
const ratio = v.nullable(matching(/^-?\d{1,80}\.\d{4}$/, 'four decimals in quotes, such as "1.0000"'));
const day = v.custom<string>((date) => typeof date === "string" && dayOf(date) !== undefined, "a YYYY-MM-DD date");
const market = oneOf(MARKETS);
const share = object({ count, volume });

const row = v.pipe(
  object({
    day,
    market: v.nullable(market),
    member: text,
    instrument: text,
    marketMaker: v.boolean("true or false"),
    orderCount: count,
    tradeCount: count,
    orderVolume: volume,
    tradeVolume: volume,
    countRatio: ratio,
    volumeRatio: ratio,
    countLimit: v.nullable(count),
    volumeLimit: v.nullable(count),
    breach: v.nullable(v.boolean("true, false or null")),
  }),
  v.check(
    (row) => !row.breach || (row.market !== null && row.countRatio !== null && row.countLimit !== null),
    "a row with a breach to have a market, a count ratio and a count limit",
  ),
);

const basis = object({
  countMinimum: v.nullable(whole(1)),
  volumeMinimum: v.nullable(whole(1)),
  entries: share,
  modifications: share,
  cancels: share,
  triggers: share,
  busted: v.optional(object({ count, volume: matching(/^-?\d{1,80}(\.\d{1,24})?$/, "a decimal in quotes") })),
});

const ladder = object({
  countedAs: market,
  graceDays: count,
  graceAction: oneOf(["warning", "recorded"]),
  laterAction: oneOf(["fine", "sanctionable"]),
  fineHuf: count,
});

const options = object({
  executions: oneOf(["fills", "orders"]),
  modifyVolume: oneOf(["weighted", "replace"]),
  busts: v.optional(oneOf(["kept", "removed"])),
});

const inputSummary = v.pipe(
  object({
    name: text,
    records: count,
    used: count,
    notUsed: v.record(text, count, "an object"),
    firstDay: v.optional(day),
    lastDay: v.optional(day),
    sha256: v.optional(matching(/^[0-9a-f]{64}$/, "64 hexadecimal digits")),
  }),
  v.check(
    ({ records, used, notUsed }) => records === Object.values(notUsed).reduce((sum, count) => sum + count, used),
    "records to be the sum of used and notUsed",
  ),
);

export const priorBreachDays = list(object({ market, member: text, year: count, days: count }));

const sanction = object({
  day,
  market,
  member: text,
  breachDay: whole(1),
  action: oneOf(["warning", "fine", "recorded", "sanctionable"]),
  fineHuf: count,
});

const savedResult = object({
  format: v.literal(SCORE_FORMAT),
  events: count,
  skippedRows: count,
  notices: list(text),
  findings: byCode(count),
  otr: list(row),
  options: v.optional(options, { executions: "fills", modifyVolume: "weighted" }),
  rulebooks: v.optional(list(object({ market, resolution: text, from: day, sanctions: ladder }))),
  severities: v.optional(byCode(oneOf(["reject", "warn", "info"]))),
  otrBasis: v.optional(list(basis)),
  priorBreachDays: v.optional(priorBreachDays),
  earlierSanctions: v.optional(list(sanction)),
  inputs: v.optional(list(inputSummary)),
});

/** Checks a stored result and drops any field that the format lacks. Errors name `file` and the path to the fault. */
export function parseSavedResult(input: unknown, file: string): SavedResult {
  checkFormat(input, file);
  const parsed = v.safeParse(savedResult, input, { abortPipeEarly: true });
  if (!parsed.success) {
    const faults = parsed.issues.slice(0, SHOWN_FAULTS).map(describe);
    if (parsed.issues.length > SHOWN_FAULTS) faults.push(`and ${parsed.issues.length - SHOWN_FAULTS} more`);
    throw damaged(file, faults);
  }
  const { otr, otrBasis } = parsed.output;
  if (otrBasis && otrBasis.length !== otr.length) {
    throw damaged(file, [`otrBasis: expected ${otr.length} entries, one for each otr row, found ${otrBasis.length}`]);
  }
  return parsed.output;
}

function checkFormat(input: unknown, file: string): void {
  const format = (input as { format?: unknown } | null | undefined)?.format;
  if (format === SCORE_FORMAT) return;
  if (typeof format === "string" && /^tickgate\.score\/[1-9]\d*$/.test(format)) {
    const problem = `format ${quote(format)} is newer than this release reads ("${SCORE_FORMAT}"). Upgrade tickgate.`;
    throw new InputError({ file }, problem);
  }
  const found = format === undefined ? "it has no format field" : `its format is ${quote(format)}`;
  throw new InputError({ file }, `not a "${SCORE_FORMAT}" result: ${found}. Save one with score --format json.`);
}

function describe({ path, input, message }: v.BaseIssue<unknown>): string {
  const place = (path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  return `${place.slice(1)}: ${input === undefined ? "missing" : `expected ${message}, found ${quote(input)}`}`;
}

function damaged(file: string, faults: string[]): InputError {
  return new InputError({ file }, `the result is damaged; score its log again.\n  ${faults.join("\n  ")}`);
}
