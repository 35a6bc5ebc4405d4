import type { Control } from "../model/controls.js";
import { printable } from "../model/errors.js";
import { Fraction } from "../model/fraction.js";
import { INVALID, MORE_DIGITS } from "../model/order.js";
import { SCOPE_KEYS, type Scope } from "../model/scope.js";
import { type Diagnosis, define, type KnownContext, unlocated } from "./definition.js";
import { text } from "./text.js";

const article = (number: string) => ({ citation: `RTS 6, Article ${number}` });

/** As the configuration writes it, which is the same in both languages. */
function scopeText(scope: Scope): string {
  const named = SCOPE_KEYS.filter((key) => scope[key] !== undefined);
  return printable(named.map((key) => `${key} ${scope[key]}`).join(", ")) || "*";
}

/** The field of an order that its scope is most likely to be looked up by. */
function fieldOf({ trader, algorithm, client, instrument }: Scope): Diagnosis["field"] {
  if (client) return "clientId";
  if (algorithm) return "executionId";
  return trader ? "trader" : instrument ? "instrument" : "member";
}

const inScope = ({ scope }: Control) => ({ scope: scopeText(scope) });

function collarExceeded({ order, rules, controls }: KnownContext): Diagnosis<"actual" | "limit"> {
  const [last, percent] = [order.lastPrice ?? rules.lastPrice, controls?.collarPercent];
  if (last === null || percent === undefined) return unlocated("price");
  const width = Fraction.of(last).times(percent).over(100);
  const [low, high] = [Fraction.of(last).minus(width), width.plus(last)];
  for (const field of ["price", "askPrice"] as const) {
    const actual = order[field];
    if (actual === undefined || actual === INVALID) continue;
    // The engines round a price that has further digits away from the collar.
    const cut = Fraction.of(actual.replace(MORE_DIGITS, ""));
    const isAbove = high.compare(actual.endsWith(MORE_DIGITS) ? cut.plus("0.00000001") : cut) < 0;
    if (!isAbove && low.compare(cut) <= 0) continue;
    const words = { percent, last, low: low.toDecimal(), high: high.toDecimal() };
    return { field, details: { actual, limit: isAbove ? words.high : words.low }, words };
  }
  return unlocated("price");
}

const HALTED_BY_EXECUTIONS = text(
  "Trading is halted ({scope}), because the limit on executions was reached.",
  "A kereskedés le van állítva ({scope}), mert a teljesülések száma elérte a limitet.",
);

export const CONTROL_FINDINGS = {
  MESSAGE_LIMIT_EXCEEDED: define({
    severity: "reject",
    source: article("15(1)(d)"),
    details: ["limit"],
    message: text(
      "The limit of {#limit} messages in {#seconds} s has been reached ({scope}). Send this one later.",
      "Az üzenetek száma elérte a limitet ({#limit} üzenet {#seconds} másodperc alatt; {scope}). Küldje később.",
    ),
    diagnose({ breaches }): Diagnosis<"limit"> {
      const control = breaches?.messages;
      if (!control?.maxMessages) return unlocated("member");
      const { count, seconds } = control.maxMessages;
      return { field: fieldOf(control.scope), details: { limit: `${count}` }, words: { ...inScope(control), seconds } };
    },
  }),
  PRICE_COLLAR_EXCEEDED: define({
    severity: "reject",
    source: article("15(1)(a)"),
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} is more than {#percent} % from the last price of {#last}. The collar is {#low} to {#high}.",
      "{field} ({#actual}) több mint {#percent} százalékkal eltér az utolsó ártól ({#last}). A megengedett sáv: {#low} – {#high}.",
    ),
    diagnose: collarExceeded,
  }),
  OPEN_VALUE_EXCEEDED: define({
    severity: "reject",
    source: article("15(4) and (5)"),
    details: ["actual", "limit", "currency"],
    message: text(
      "This would take the value of open orders to {#actual} HUF, above the limit of {#limit} HUF ({scope}).",
      "A nyitott ajánlatok értéke ({#actual} HUF) meghaladná a limitet ({#limit} HUF; {scope}).",
    ),
    diagnose({ breaches }): Diagnosis<"actual" | "limit" | "currency"> {
      const excess = breaches?.openValue;
      if (typeof excess !== "object") return unlocated("qty");
      const details = { actual: excess.withOrder, limit: `${excess.control.maxOpenValueHuf}`, currency: "HUF" };
      return { field: "qty", details, words: inScope(excess.control) };
    },
  }),
  INSTRUMENT_NOT_PERMITTED: define({
    severity: "reject",
    source: article("15(5)"),
    details: ["allowed"],
    message: text(
      "{symbol} is not among the permitted instruments ({scope}).",
      "Az értékpapír ({symbol}) nem szerepel az engedélyezettek között ({scope}).",
    ),
    diagnose({ controls }): Diagnosis<"allowed"> {
      const control = controls?.forbiddenBy;
      if (!control?.instruments) return unlocated("instrument");
      return { field: "instrument", details: { allowed: [...control.instruments] }, words: inScope(control) };
    },
  }),
  TRADING_HALTED: define({
    severity: "reject",
    source: article("12"),
    details: [],
    message: text("Trading is halted ({scope}).", "A kereskedés le van állítva ({scope})."),
    diagnose({ breaches }): Diagnosis {
      const { cause, ...scope } = breaches?.halt ?? {};
      return {
        field: fieldOf(scope),
        ...(cause && { message: HALTED_BY_EXECUTIONS, source: article("15(3)") }),
        hint: text("Only cancels pass until it is resumed.", "A feloldásig csak törlés küldhető."),
        words: { scope: scopeText(scope) },
      };
    },
  }),
  SELF_TRADE: define({
    severity: "warn",
    source: { citation: "Regulation (EU) No 596/2014, Annex I, A(c)" },
    details: [],
    message: text(
      "This own-account order could trade with an open own-account order of the same member.",
      "Ez a saját számlás ajánlat kötést hozhat létre ugyanazon Kereskedő nyitott saját számlás ajánlatával.",
    ),
    diagnose: ({ order, breaches }) => ({
      field: order.type === "quote" && breaches?.selfTrade === "sell" ? "askPrice" : "price",
    }),
  }),
  RISK_LIMIT_NOT_CHECKED: define({
    severity: "info",
    source: article("15"),
    details: [],
    message: text(
      "A risk limit or a control was not checked, because it depends on earlier orders. Send the order through a monitor.",
      "Egy kockázati limit vagy kontroll ellenőrzése elmaradt, mert a korábbi ajánlatoktól függ. Küldje az ajánlatot monitoron keresztül.",
    ),
    diagnose: () => ({ field: "member" }),
    cacheable: true,
  }),
};

/** The wordings of two older codes for a control that lacked its input. */
export const COLLAR_NOT_CHECKED: Diagnosis = {
  field: "lastPrice",
  source: article("15(1)(a)"),
  message: text(
    "The price collar was not checked: give the last price.",
    "A saját ársáv ellenőrzése elmaradt: adja meg az utolsó árat.",
  ),
};
export const OPEN_VALUE_NOT_CHECKED: Diagnosis = {
  field: "qty",
  source: article("15(4) and (5)"),
  message: text(
    "The limit on open value was checked only in part: an order lacks a price, a rate, a nominal or a contract size.",
    "A nyitott értékre vonatkozó limit ellenőrzése részleges: egy ajánlathoz hiányzik az ár, az árfolyam, a névérték vagy a kontraktusméret.",
  ),
};
