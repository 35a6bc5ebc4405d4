import type { Evaluation, FindingContext } from "../findings/context.js";
import { explain } from "../findings/explain.js";
import { languageOf } from "../findings/verdict.js";
import type { EventLogOptions } from "../io/events/event-log.js";
import { listed } from "../io/table/layout.js";
import type { EventLogPlan } from "../io/types.js";
import { CODES, type Code } from "../model/codes.js";
import { InputError, LimitError, OrderError, printable } from "../model/errors.js";
import { type Notice, notice, skippedRowNotice } from "../model/notice.js";
import { SKIPPED_MORE_ROWS, UNKNOWN_VENUES } from "../model/notices/tables.js";
import { columnName, type Field } from "../model/order.js";
import { readText } from "../model/read-order.js";
import type { LogFinding, ScoreResult, StreamedResult } from "../model/result.js";
import type { Language } from "../model/vocabulary.js";
import { streamedResultFrom, wholeResult } from "../otr/result.js";
import type { Totals } from "../otr/totals.js";
import type { Catalog } from "../rules/catalog/types.js";
import { venueClassOf } from "../rules/venues.js";
import { InputAccount } from "./input-account.js";
import { coverageNotices, overlapNotices } from "./input-notices.js";
import { nearNameNotices } from "./near-names.js";
import type { Placement } from "./reading-order.js";
import type { ScoreOptions } from "./score-options.js";
import { VenueCodes } from "./venue-codes.js";

const LISTED_SKIPS = 100;

/** What one call of `score` keeps apart from the engine's own state: options, skipped rows, findings and notices. */
export class Run {
  /** The account of the input that is being read. */
  input = new InputAccount("");
  catalog: Catalog;
  readonly venues = new VenueCodes(venueClassOf);
  readonly member: string | undefined;
  readonly readOptions: EventLogOptions;
  /** The codes that the engine must pass to `found`. It only ever shrinks. */
  readonly wanted: Set<Code>;

  readonly #language: Language;
  readonly #unexampled: Set<Code>;
  readonly #notices = new Set<Notice>();
  readonly #inputs: InputAccount[] = [];
  readonly #skips: Notice[] = [];
  #skippedRows = 0;
  #pending: LogFinding[] = [];
  #bytes = 0;

  constructor(
    catalog: Catalog,
    readonly options: ScoreOptions,
  ) {
    this.catalog = { ...catalog, noteTrader: (trader) => this.input.noteTrader(trader) };
    if (options.observer || options.keepParties) this.keepParties();
    this.#language = languageOf(options, catalog);
    this.member = readText("member", options.member ?? "").normalize() || undefined;
    this.readOptions = {
      ...options,
      member: this.member,
      columns: { ...catalog.readOptions.columns, ...options.columns },
      values: { ...catalog.readOptions.values, ...options.values },
    };
    this.#unexampled = new Set(options.onExample ? CODES : []);
    this.wanted = new Set(CODES.filter((code) => this.#unexampled.has(code) || this.#streams(code)));
  }

  /** From now on each order keeps its trader, client and execution id. It must be called before a scorer is made. */
  keepParties(): void {
    this.catalog = { ...this.catalog, keepsParties: true };
  }

  /** The name of the input that is being read. */
  get file(): string {
    return this.input.name;
  }

  beginInput(name: string, placement?: Placement): void {
    this.input = new InputAccount(name, placement);
    this.#inputs.push(this.input);
  }

  /** Whether to apply a row or a message of this time. It is counted here if not. */
  admits(time: number): boolean {
    if (this.options.observer?.admits?.(time, this.input) !== false) return true;
    this.input.count("stored_day");
    return false;
  }

  #streams(code: Code): boolean {
    return this.options.onFindings !== undefined && this.catalog.severities[code] !== "info";
  }

  found({ codes, context }: Evaluation, line: number, orderId: string): void {
    for (const code of codes) if (this.wanted.has(code)) this.add(code, this.messageOf(code, context), line, orderId);
  }

  messageOf(code: Code, context: FindingContext): string {
    return explain(code, context, this.catalog, this.#language).message;
  }

  /** For a code that is wanted. */
  add(code: Code, message: string, line: number, orderId: string): void {
    const finding = { file: this.file, line, orderId, code, severity: this.catalog.severities[code], message };
    if (this.#unexampled.delete(code)) this.options.onExample?.(finding);
    if (this.#streams(code)) this.#pending.push(finding);
    else this.wanted.delete(code);
  }

  get hasPendingFindings(): boolean {
    return this.#pending.length > 0;
  }

  /** Between batches: hands over the findings so far, and stops if the caller has given up. */
  async flush(): Promise<void> {
    this.options.signal?.throwIfAborted();
    if (!this.hasPendingFindings) return;
    const findings = this.#pending;
    this.#pending = [];
    await this.options.onFindings?.(findings);
  }

  progress(bytes: number): void {
    this.#bytes += bytes;
    this.options.onProgress?.(this.#bytes);
  }

  notice(notice: Notice): void {
    this.#notices.add(notice);
  }

  /** Throws, unless the error spoils one row only and such rows are to be skipped. */
  badRow(error: unknown, line: number, plan?: EventLogPlan): void {
    const fault = error instanceof OrderError ? this.#located(error, line, plan) : error;
    if (!(fault instanceof InputError) || fault instanceof LimitError || !this.options.skipBadRows) throw fault;
    if (++this.#skippedRows <= LISTED_SKIPS) this.#skips.push(skippedRowNotice(fault));
    this.input.count("unreadable");
    this.options.onSkippedRow?.(fault);
  }

  #located({ field, problem }: OrderError, line: number, plan: EventLogPlan | undefined): InputError {
    const column = plan ? (plan.headings[plan.columns.indexOf(field as Field)] ?? columnName(field)) : field;
    return new InputError({ file: this.file, line, column: printable(column) }, problem);
  }

  #noticesOnInputs(members: Set<string>): Notice[] {
    const traders = new Set(this.#inputs.flatMap((input) => [...input.traders]));
    const { unknown } = this.venues;
    return [
      ...overlapNotices(this.#inputs),
      ...coverageNotices(this.#inputs),
      ...(unknown.length > 0 ? [notice(UNKNOWN_VENUES, { names: listed(unknown) })] : []),
      ...nearNameNotices(this.catalog.namedMembers, members),
      ...nearNameNotices(this.catalog.limitedTraders, traders),
    ];
  }

  result(totals: Totals): ScoreResult {
    return wholeResult(this.streamedResult(totals));
  }

  streamedResult(totals: Totals): StreamedResult {
    for (const input of this.#inputs) input.refuseIfUnread();
    const unlisted = this.#skippedRows - this.#skips.length;
    const notices = (members: Set<string>): Notice[] => [
      ...this.#notices,
      ...this.#noticesOnInputs(members),
      ...this.#skips,
      ...(unlisted > 0 ? [notice(SKIPPED_MORE_ROWS, { count: unlisted })] : []),
    ];
    const inputs = this.#inputs.map((input) => input.summary());
    return { ...streamedResultFrom(totals, this.catalog, this.#skippedRows, notices), inputs };
  }
}
