import type { ScoreOptions } from "../../../src/engine/index.js";
import type { LogFinding } from "../../../src/model/index.js";

type Wording = Pick<LogFinding, "code" | "severity" | "message">;

/** Past this, a part numbers its wordings anew. */
const MAX_WORDINGS = 1 << 16;

/** What one part has found in one range, in the order of the log. Columns go between threads faster than objects. */
export interface FindingsReport {
  lines: number[];
  orderIds: string[];
  /** The number of each finding's wording. A part sends each wording once. */
  wordings: number[];
  newWordings: Wording[];
  /** The number of the first of `newWordings`. */
  firstNew: number;
  /** The first finding of each code in this part. */
  examples: LogFinding[];
}

/** Gathers a part's findings in place of the caller's callbacks. */
export class PartFindings {
  readonly callbacks: Pick<ScoreOptions, "onFindings" | "onExample">;
  #findings: LogFinding[] = [];
  readonly #examples: LogFinding[] = [];
  readonly #wordings: Wording[] = [];
  readonly #numbers = new Map<string, number>();

  constructor({ onFindings, onExample }: ScoreOptions) {
    const keep = (findings: LogFinding[]): void => {
      this.#findings = findings;
    };
    this.callbacks = {
      onFindings: onFindings && keep,
      onExample: onExample && ((example) => void this.#examples.push(example)),
    };
  }

  /** What was found in the range that has just been applied, if anything. */
  take(): FindingsReport | undefined {
    const findings = this.#findings;
    if (findings.length + this.#examples.length === 0) return undefined;
    this.#findings = [];
    if (this.#wordings.length > MAX_WORDINGS) {
      this.#wordings.length = 0;
      this.#numbers.clear();
    }
    const firstNew = this.#wordings.length;
    return {
      lines: findings.map(({ line }) => line),
      orderIds: findings.map(({ orderId }) => orderId),
      wordings: findings.map((finding) => this.#numberOf(finding)),
      newWordings: this.#wordings.slice(firstNew),
      firstNew,
      examples: this.#examples.splice(0),
    };
  }

  #numberOf({ code, severity, message }: LogFinding): number {
    const known = this.#numbers.get(message);
    if (known !== undefined && this.#wordings[known]?.code === code) return known;
    this.#numbers.set(message, this.#wordings.length);
    return this.#wordings.push({ code, severity, message }) - 1;
  }
}

/** All findings of one row come from one part, and the sort is stable, so this is the order that one ledger gives. */
const inLogOrder = (lists: LogFinding[][]): LogFinding[] =>
  ([] as LogFinding[]).concat(...lists).sort((a, b) => a.line - b.line);

/** Gives the caller the findings of all parts, range by range. */
export class FindingsMerger {
  readonly #exampled = new Set<string>();
  /** By part. */
  readonly #wordings: Wording[][] = [];

  constructor(private readonly options: ScoreOptions) {}

  /** `reports` are by part. */
  async deliver(file: string, reports: Map<number, FindingsReport>): Promise<void> {
    for (const example of inLogOrder(Array.from(reports.values(), ({ examples }) => examples))) {
      if (!this.#exampled.has(example.code)) this.options.onExample?.(example);
      this.#exampled.add(example.code);
    }
    const findings = inLogOrder(Array.from(reports, ([part, report]) => this.#findingsOf(file, part, report)));
    if (findings.length > 0) await this.options.onFindings?.(findings);
  }

  #findingsOf(file: string, part: number, report: FindingsReport): LogFinding[] {
    const wordings = this.#wordings[part] ?? [];
    this.#wordings[part] = wordings;
    wordings.length = report.firstNew;
    for (const wording of report.newWordings) wordings.push(wording);
    return report.lines.map((line, index) => {
      const { code, severity, message } = wordings[report.wordings[index] as number] as Wording;
      return { file, line, orderId: report.orderIds[index] as string, code, severity, message };
    });
  }
}
