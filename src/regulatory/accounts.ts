import { withoutPointZero } from "../io/table/numbers.js";
import type { TableRow, TableSpec } from "../io/table/table.js";
import type { ByteSource, ReadOptions } from "../io/types.js";
import { InputError } from "../model/errors.js";
import { type CheckOptions, type CheckSummary, FaultLog, refuseFaults } from "./faults.js";
import { isShortCode, LEI, NATIONAL_ID, SHORT_CODE } from "./identifiers.js";
import { numbered, oneOf, RecordCheck, upTo } from "./record-check.js";

export const ANNEX_2 = "550/2013 (356/2024) Annex 2";

const INDICATORS = ["NP", "LE", "NC", "AGGR", "PNAL"] as const;

/** A position management account (PVE), as the configuration's `accounts` holds it. */
export interface Account {
  account: string;
  clientIndicator: (typeof INDICATORS)[number];
  clientId: string;
  algoDecision: boolean;
  investmentDecision: string;
  marketMaking: boolean;
  dea: boolean;
}

type Column = keyof Account;
type Check = RecordCheck<Column>;

/** In the annex's order. The account's own id is none of its six fields. */
const FIELDS: Column[] = ["clientIndicator", "clientId", "algoDecision", "investmentDecision", "marketMaking", "dea"];

export const ACCOUNTS: TableSpec<Column> = {
  subject: "a table of accounts",
  columns: {
    account: {
      required: true,
      aliases: ["account id", "account number", "position management account", "pve", "pve id", "számla", "számlaszám"],
      fallbacks: ["position management account id", "pozícióvezetési számla", "pve azonosító", "id", "azonosító"],
    },
    clientIndicator: {
      required: true,
      aliases: ["ügyfél indikátor", "ügyféljelző", "ügyfél jelölő"],
      fallbacks: ["client type", "indicator", "ügyféltípus", "ügyfél típusa"],
    },
    clientId: { required: true, aliases: ["ügyfél azonosító", "ügyfél azonosítója"], fallbacks: ["client", "ügyfél"] },
    algoDecision: {
      required: true,
      aliases: ["algo investment decision indicator", "algo investment decision", "algo befektetési döntés indikátor"],
      fallbacks: ["algo decision indicator", "algo indicator", "algo", "algo befektetési döntés", "algo döntés"],
    },
    investmentDecision: {
      required: true,
      aliases: ["investment decision within firm", "investment decison within firm", "cégen belüli befektetési döntés"],
      fallbacks: [
        "investment decision id",
        "investment decision maker",
        "decision maker",
        "befektetési döntés",
        "döntéshozó",
      ],
    },
    marketMaking: {
      required: true,
      aliases: ["account used for market making", "market making account", "árjegyzői számla"],
      fallbacks: ["market maker", "market maker account", "mm", "árjegyzés", "árjegyző"],
    },
    dea: {
      required: true,
      aliases: ["direct electronic access", "direct electronic access (DEA)", "közvetlen elektronikus hozzáférés"],
    },
  },
};

const ID_CHARS = 50;
const DIGIT_FLAG = oneOf("0", "1");

export interface AccountsResult extends CheckSummary {
  /** Those with no fault. */
  accounts: Account[];
}

/** Checks a table of KELER position management accounts by Annex 2 of the main resolution. */
export async function checkAccounts(
  source: ByteSource,
  name: string,
  options: CheckOptions = {},
): Promise<AccountsResult> {
  const log = new FaultLog(options);
  const accounts: Account[] = [];
  const firstLines = new Map<string, number>();
  for await (const rows of log.rows({ source, name }, ACCOUNTS)) {
    for (const row of rows) {
      const cells = { text: (key: Column): string => withoutPointZero(row.text(key)) };
      const check = new RecordCheck(
        numbered(cells, (key: Column) => FIELDS.indexOf(key) + 1 || undefined),
        ANNEX_2,
      );
      checkAccountId(check, row, firstLines);
      checkClient(check);
      checkFlags(check);
      checkDecisionMaker(check, row);
      log.add(name, row.line, check.faults);
      if (!check.isRejected) accounts.push(accountOf(cells));
    }
  }
  return { ...log.summary, accounts };
}

/** The accounts for a configuration. Throws an `InputError` if any is at fault, or if there is none. */
export async function readAccounts(source: ByteSource, name: string, options: ReadOptions = {}): Promise<Account[]> {
  const { accounts, faults } = await checkAccounts(source, name, options);
  refuseFaults(faults);
  // With no accounts loaded, orders are not checked against any: an empty file must not switch that off unnoticed.
  if (accounts.length === 0) throw new InputError({ file: name }, "there is no account below the header");
  return accounts;
}

function checkAccountId(check: Check, row: TableRow<Column>, firstLines: Map<string, number>): void {
  check.require("account", "every account has an id");
  check.read("account", (key) => row.id(key));
  const id = check.value("account");
  if (!id) return;
  const firstLine = firstLines.get(id);
  if (firstLine === undefined) firstLines.set(id, row.line);
  else check.fault("account", "DUPLICATE_ACCOUNT", `is already on line ${firstLine}`);
}

/** Fields 1 and 2. */
function checkClient(check: Check): void {
  check.require("clientIndicator", `it must be one of ${INDICATORS.join(", ")}`);
  check.expect("clientIndicator", oneOf(...INDICATORS));
  check.expect("clientId", upTo(ID_CHARS));

  const indicator = check.value("clientIndicator");
  if (indicator === undefined) return;
  if (indicator === "NC") {
    check.forbid("clientId", "field 1 is NC, for no client");
    return;
  }
  const content = indicator === "NP" ? "a national id" : indicator === "LE" ? "an LEI" : indicator;
  check.require("clientId", `${indicator} in field 1 needs ${content} here`);
  const form = indicator === "NP" ? NATIONAL_ID : indicator === "LE" ? LEI : oneOf(indicator);
  check.expect("clientId", form, `field 1 is ${indicator}`);
}

/** Fields 3, 5 and 6. */
function checkFlags(check: Check): void {
  const indicator = check.value("clientIndicator");
  for (const flag of ["algoDecision", "marketMaking", "dea"] as const) {
    check.require(flag, "it must be 0 or 1");
    check.expect(flag, DIGIT_FLAG);
    if (indicator === undefined || check.value(flag) !== "1") continue;
    if (flag === "dea" && indicator === "NC") check.conflict(flag, "is only for a client's account, and field 1 is NC");
    if (flag !== "dea" && indicator !== "NC") {
      check.conflict(flag, `is only for the firm's own account (NC), and field 1 is ${indicator}`);
    }
  }
}

/** Field 4, whose kind field 3 announces. */
function checkDecisionMaker(check: Check, row: TableRow<Column>): void {
  check.read("investmentDecision", (key) => row.id(key));
  check.expect("investmentDecision", upTo(ID_CHARS));
  const isAlgorithm = check.value("algoDecision");
  if (isAlgorithm === "1") {
    check.require("investmentDecision", "field 3 says that an algorithm decides; give its id");
    check.expect("investmentDecision", SHORT_CODE, "field 3 is 1, so this is an algorithm's id");
  } else if (!isShortCode(check.value("investmentDecision") ?? "")) check.expect("investmentDecision", NATIONAL_ID);
  else if (isAlgorithm === "0") check.conflict("investmentDecision", "is an algorithm's id, but field 3 is 0");
}

function accountOf(row: Pick<TableRow<Column>, "text">): Account {
  return {
    account: row.text("account"),
    clientIndicator: row.text("clientIndicator") as Account["clientIndicator"],
    clientId: row.text("clientId"),
    algoDecision: row.text("algoDecision") === "1",
    investmentDecision: row.text("investmentDecision"),
    marketMaking: row.text("marketMaking") === "1",
    dea: row.text("dea") === "1",
  };
}
