import * as v from "valibot";
import { CODES, type Code, SEVERITIES, type Severity } from "../../model/codes.js";
import { FIRST_YEAR, LAST_YEAR } from "../../model/limits.js";
import { columnName, FIELD_KINDS, FIELD_WORDS, FIELDS, type Field, type WordField } from "../../model/order.js";
import { FIGURES } from "../../model/reconciliation.js";
import { eventWithReason, REPORT_COLUMNS, type ReportColumn } from "../../model/report-fields.js";
import { SCOPE_KEYS } from "../../model/scope.js";
import { MARKETS } from "../../model/vocabulary.js";
import { FIELD_BY_NAME } from "./field-names.js";
import { IDENTITY, OPTIONAL_PARAMETERS } from "./parameters.js";
import { rulebookSchema } from "./rulebook-schema.js";
import {
  currency,
  date,
  duration,
  each,
  expected,
  flag,
  id,
  limitAmount,
  list,
  longList,
  map,
  optional,
  percent,
  positive,
  quantity,
  scalar,
  strict,
  text,
  whole,
  word,
} from "./values.js";

const market = word(MARKETS);

const period = optional({ from: date, to: date });
const pattern = v.pipe(text, v.includes("#", expected("a symbol with # for each digit that varies, such as BUX####")));

const instrument = strict({
  ...IDENTITY,
  ...optional({ symbol: id, pattern, market, from: date, to: date, assumed: list(text) }),
  ...OPTIONAL_PARAMETERS,
});
const override = strict({ market, ...optional({ group: text, from: date }), ...OPTIONAL_PARAMETERS });

/** KELER's records write a flag as 0 or 1. */
export const digitFlag = scalar<boolean | 0 | 1 | "0" | "1", boolean>("true, false, 1 or 0", (input) =>
  [true, 1, "1"].includes(input as never) ? true : [false, 0, "0"].includes(input as never) ? false : undefined,
);
const mayBeEmpty = v.union([v.literal(""), id], expected("text or a whole number"));

const account = strict({
  account: id,
  clientIndicator: word(["NP", "LE", "NC", "AGGR", "PNAL"]),
  ...optional({
    clientId: mayBeEmpty,
    algoDecision: digitFlag,
    investmentDecision: mayBeEmpty,
    marketMaking: digitFlag,
    dea: digitFlag,
  }),
});

const rateLimit = strict({ count: whole(1, 1_000_000), seconds: duration });
const control = strict(
  optional({
    ...each(SCOPE_KEYS, id),
    maxMessages: rateLimit,
    maxExecutions: rateLimit,
    collarPercent: percent,
    maxOpenValueHuf: limitAmount,
    instruments: list(id),
  }),
);

const anySeverity = word(["reject", "warn", "info"]);
const onlyReject = v.picklist(["reject"], "this finding always rejects and cannot be lowered; remove the key");
const REJECTIONS = CODES.filter((code) => SEVERITIES[code] === "reject");
const severity = strict(
  optional<Record<Code, v.GenericSchema<Severity>>>({ ...each(CODES, anySeverity), ...each(REJECTIONS, onlyReject) }),
);

const columnTarget = v.picklist(
  [...FIELD_BY_NAME.keys(), "date", "day", ...FIGURES.flatMap((figure) => [figure, columnName(figure)])],
  expected(`null or one of ${[...FIELDS, ...REPORT_COLUMNS, "date", ...FIGURES].join(", ")}`),
);

const NAME_FIELDS: readonly string[] = ["member", "instrument", "trader", "account", "venue"];
/** An event word may also carry a reason, or change no order. */
const EVENT_WORDS = [...FIELD_WORDS.event, "expired", "no_effect", ...FIELD_WORDS.reason.map(eventWithReason)];

/** What a file's word may stand for, in the fields that can have a map. "" stands for a blank cell. */
function valueTarget(field: Field | ReportColumn): v.GenericSchema<string | boolean, string> | undefined {
  if (NAME_FIELDS.includes(field)) return v.string(expected("text"));
  if (FIELD_KINDS[field as Field] === "flag") {
    return v.pipe(
      v.union([v.boolean(), v.picklist(["true", "false", ""])], expected('true, false or ""')),
      v.transform(String),
    );
  }
  const words = field === "event" ? EVENT_WORDS : FIELD_WORDS[field as WordField];
  return words && v.picklist([...words, ""], expected(`"", null or one of ${words.join(", ")}`));
}

const values = strict(
  Object.fromEntries(
    [...FIELD_BY_NAME].flatMap(([name, field]) => {
      const target = valueTarget(field);
      return target ? [[name, v.optional(map(v.string(), v.nullable(target)))]] : [];
    }),
  ),
) as v.GenericSchema<Record<string, Record<string, string | null>>>;

export const configSchema = strict(
  optional({
    $schema: text,
    instruments: list(instrument),
    overrides: list(override),
    rulebooks: list(rulebookSchema),
    prices: longList({ instrument: id, ...optional({ date, lastPrice: positive, auctionPrice: positive }) }),
    rates: map(date, map(currency, positive)),
    rateMaxAgeDays: whole(1, 3660),
    calendar: strict(optional(each(["closed", "open"], list(date)))),
    suspensions: list(strict({ instrument: id, ...period })),
    marketMakers: list(strict({ member: id, instrument: id, ...period })),
    traderLimits: list(
      strict({ trader: id, ...optional({ member: id, maxValue: limitAmount, maxQty: quantity }), ...period }),
    ),
    riskLimits: list(
      strict({ member: id, instrument: id, ...optional({ buy: limitAmount, sell: limitAmount }), ...period }),
    ),
    controls: list(control),
    priorBreachDays: list(strict({ market, member: id, year: whole(FIRST_YEAR, LAST_YEAR), days: whole(0, 366) })),
    accounts: list(account),
    lisMaxLimits: flag,
    riskPrice: word(["reference", "limit"]),
    severity,
    otr: strict(
      optional({
        executions: word(["fills", "orders"]),
        modifyVolume: word(["weighted", "replace"]),
        busts: word(["kept", "removed"]),
      }),
    ),
    otrNearPercent: whole(1, 100),
    language: word(["en", "hu"]),
    columns: map(v.string(), v.nullable(columnTarget)),
    values,
  }),
);

/** What users write: the same for the library, `--config` and the worker. */
export type Config = v.InferInput<typeof configSchema>;

/** A configuration with every decimal and id in its canonical form. It is a valid `Config` too. */
export type ParsedConfig = v.InferOutput<typeof configSchema>;

export type InstrumentEntry = v.InferOutput<typeof instrument>;
export type OverrideEntry = v.InferOutput<typeof override>;
export type AccountEntry = v.InferOutput<typeof account>;
