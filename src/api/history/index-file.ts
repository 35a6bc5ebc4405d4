import * as v from "valibot";
import { dayOf } from "../../model/days.js";
import { InputError, printable, quote } from "../../model/errors.js";
import { MARKETS } from "../../model/vocabulary.js";
import { priorBreachDays } from "../../otr/saved-result.js";
import { hashText } from "../sha256.js";
import type { HistoryStore, StoredFile } from "./store.js";

export const HISTORY_FORMAT = "tickgate.history/1";
export const INDEX_NAME = "index.json";
const READ_ATTEMPTS = 5;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const digest = v.pipe(v.string(), v.length(64));
const clock = v.pipe(v.string(), v.regex(/^\d\d:\d\d:\d\d$/));

/** A day is one entry, or several in order of time where logs run past midnight. The last then has the day's result. */
const entry = v.object({
  day: v.pipe(
    v.string(),
    v.check((date) => dayOf(date) !== undefined),
  ),
  firstTime: clock,
  lastTime: clock,
  records: count,
  /** Whether one of its inputs also holds an earlier day, or a later one. */
  fromEarlierDay: v.boolean(),
  intoLaterDay: v.boolean(),
  /** Whether it was the last day of its run, so that its sums are stored for another to continue. */
  canContinue: v.boolean(),
  breaches: v.array(v.object({ market: v.picklist(MARKETS), member: v.string() })),
  /** Where its two files are, and their SHA-256. */
  revision: count,
  result: digest,
  state: digest,
  /** The SHA-256 of what it started from, and of the orders that it left open for later days. */
  startedFrom: digest,
  overnight: digest,
});

const index = v.object({
  format: v.literal(HISTORY_FORMAT),
  options: v.record(v.string(), v.string()),
  priorBreachDays: v.optional(priorBreachDays),
  days: v.array(entry),
});

export type HistoryIndex = v.InferOutput<typeof index>;
export type DayEntry = v.InferOutput<typeof entry>;

/** Line ends do not count, since copying a folder between systems may change them. */
export const digestOf = (text: string): string => hashText(text.replaceAll("\r", ""));

export function fileOf({ revision, day }: Pick<DayEntry, "revision" | "day">, kind: "result" | "state"): StoredFile {
  return { revision, name: `${day}.${kind}.json` };
}

/** One revision of a history, to read. */
export class History {
  private constructor(
    readonly store: HistoryStore,
    readonly revision: number,
    readonly index: HistoryIndex | undefined,
  ) {}

  /** Another run may remove a revision's files while they are read. `read` is then given the newer revision. */
  static async read<Value>(store: HistoryStore, read: (history: History) => Promise<Value>): Promise<Value> {
    for (let attempt = 1; ; attempt++) {
      const revision = await store.latest();
      try {
        return await read(new History(store, revision, revision === 0 ? undefined : await readIndex(store, revision)));
      } catch (error) {
        if (attempt === READ_ATTEMPTS || (await store.latest()) === revision) throw error;
      }
    }
  }

  get entries(): readonly DayEntry[] {
    return this.index?.days ?? [];
  }

  /** The file is as a run wrote it, so its content needs no other check. */
  async json(entry: DayEntry, kind: "result" | "state"): Promise<unknown> {
    const file = fileOf(entry, kind);
    const text = await this.store.read(file);
    if (text !== undefined && digestOf(text) === entry[kind]) return JSON.parse(text);
    if ((await this.store.latest()) !== this.revision) throw changedMeanwhile(this.store);
    const problem = text === undefined ? "is missing" : "has been changed";
    throw damaged(this.store, file, `${problem}. Restore it from a backup, or score ${entry.day} again`);
  }
}

export function emptyHistory({ name }: HistoryStore): InputError {
  return new InputError({ file: name }, "there is no history here; store a day with score --history first");
}

export function changedMeanwhile({ name }: HistoryStore): InputError {
  return new InputError(
    { file: name },
    "another run changed the history meanwhile, so this one stored nothing; run it again",
  );
}

function damaged(store: HistoryStore, { revision, name }: StoredFile, problem: string): InputError {
  return new InputError({ file: store.name }, `the history is damaged: ${name} of run ${revision} ${problem}`);
}

async function readIndex(store: HistoryStore, revision: number): Promise<HistoryIndex> {
  const file = { revision, name: INDEX_NAME };
  const fail = (problem: string): never => {
    throw damaged(store, file, `${problem}. Restore the history from a backup, or score the logs into a new one`);
  };
  const text = (await store.read(file)) ?? fail("is missing");
  let json: { format?: unknown } | null = null;
  try {
    json = JSON.parse(text);
  } catch {
    fail("is not JSON");
  }
  if (json?.format !== HISTORY_FORMAT && /^tickgate\.history\/\d+$/.test(String(json?.format))) {
    const problem = `format ${quote(json?.format)} is newer than this release reads ("${HISTORY_FORMAT}"). Upgrade tickgate.`;
    throw new InputError({ file: store.name }, problem);
  }
  const parsed = v.safeParse(index, json, { abortEarly: true });
  return parsed.success
    ? parsed.output
    : fail(`has a faulty ${printable(v.getDotPath(parsed.issues[0]) ?? "content")}`);
}
