import type { Gate } from "../../../src/api/index.js";
import type { JournalRecord } from "../../../src/io/index.js";
import { InputError } from "../../../src/model/index.js";
import { Problem } from "../problem.js";
import { type Command, changedNothing } from "./actions.js";
import { JournalWriter } from "./journal-writer.js";
import { dateAt } from "./member.js";
import { type Recovered, recover } from "./recovery.js";
import { encodeSnapshot } from "./snapshot.js";
import { LiveState, type SavedState, type StateLimits } from "./state.js";
import type { Position, Store } from "./store.js";

/** How soon a store that has failed is tried again. */
const RETRY_MS = 1000;
/** A snapshot stops the gate while it is made, so a large one is made rarely. */
const JOURNAL_BYTES_PER_SNAPSHOT_BYTE = 4;

export interface LiveGateOptions {
  store: Store;
  limits: StateLimits;
  /** Gives a new gate each time. */
  createGate(): Promise<Gate>;
  onNotice(text: string): void;
  /** Gets each record once it is stored. */
  onStored?(record: Omit<JournalRecord, "seq">): void;
}

function unavailable(): Problem {
  const detail = "The gate cannot store requests, so this one was not carried out. Do not send the order.";
  return new Problem(503, detail, { headers: { "retry-after": String(RETRY_MS / 1000) } });
}

/**
 * The members' monitors with their journal. A command changes the state in memory at once, so racing requests see each
 * other, and is answered when it is stored. If a write fails, the state is thrown away and read from the store again.
 */
export class LiveGate {
  #state!: LiveState;
  #writer!: JournalWriter;
  /** The writer's `bytes` at which the next snapshot is due. */
  #snapshotDue = 0;
  #snapshots: Promise<void> = Promise.resolve();
  #failedAt: number | undefined;
  #recovery: Promise<void> | undefined;

  private constructor(private options: LiveGateOptions) {}

  /** Throws an `InputError` with the place of any damage to the store. */
  static async open(options: LiveGateOptions): Promise<LiveGate> {
    const live = new LiveGate(options);
    live.#use(await live.#read());
    return live;
  }

  get state(): LiveState {
    return this.#state;
  }

  get store(): Store {
    return this.options.store;
  }

  get isWritable(): boolean {
    return this.#failedAt === undefined;
  }

  /** Gives the answer as JSON. */
  async execute(command: Command): Promise<string> {
    if (!this.isWritable) await this.#recover();
    const writer = this.#writer;
    const earlier = this.#state.earlierAnswer(command);
    if (earlier !== undefined) return this.#once(writer.flushed(), writer, earlier);
    const { answer, record } = this.#run(command);
    const stored = writer.append(record, dateAt(command.at));
    if (writer.bytes >= this.#snapshotDue) this.#snapshot();
    await this.#once(stored, writer, undefined);
    this.options.onStored?.(record);
    return answer;
  }

  async status(member: string): Promise<object> {
    if (!this.isWritable) await this.#recover();
    return this.#once(this.#writer.flushed(), this.#writer, this.#state.status(member, Date.now()));
  }

  /** Moves every monitor to a new configuration. If one does not fit it, this throws and the old one stays. */
  async reconfigure(createGate: () => Promise<Gate>, by: string): Promise<void> {
    const gate = await createGate();
    if (!this.isWritable) await this.#recover();
    const saved = this.#state.save();
    this.#state = new LiveState(gate, this.options.limits, saved);
    this.options = { ...this.options, createGate };
    const stored = this.execute({ action: "configuration", at: Date.now(), by });
    this.#snapshot(saved);
    await stored;
  }

  /** Waits for what is being written, and makes a last snapshot. */
  async close(): Promise<void> {
    await this.#recovery?.catch(() => undefined);
    if (this.isWritable && this.#writer.bytes > 0) this.#snapshot();
    await this.#snapshots;
  }

  #run(command: Command): ReturnType<LiveState["execute"]> {
    try {
      return this.#state.execute(command);
    } catch (error) {
      // Half of a command is in memory and in no journal.
      if (!changedNothing(error)) this.#failedAt = 0;
      throw error;
    }
  }

  async #once<Value>(stored: Promise<Position>, writer: JournalWriter, value: Value): Promise<Value> {
    try {
      await stored;
      return value;
    } catch (error) {
      if (writer === this.#writer && this.isWritable) {
        this.#failedAt = Date.now();
        this.options.onNotice(`the journal cannot be written, so requests are refused: ${messageOf(error)}`);
      }
      // The refused records must be gone before their callers hear of it, or a restart would count them.
      await writer.rollBack().catch(() => undefined);
      throw unavailable();
    }
  }

  async #recover(): Promise<void> {
    if (!this.#recovery && Date.now() - (this.#failedAt ?? 0) < RETRY_MS) throw unavailable();
    this.#recovery ??= this.#reload().finally(() => {
      this.#recovery = undefined;
    });
    await this.#recovery.catch(() => undefined);
    if (!this.isWritable) throw unavailable();
  }

  async #reload(): Promise<void> {
    try {
      await this.#writer.rollBack();
      await this.#snapshots;
      const recovered = await this.#read();
      const { seq, day } = this.#writer.stored;
      if (recovered.position.seq !== seq)
        throw new InputError({ file: this.store.nameOf(day) }, `the journal no longer ends with record ${seq}`);
      this.#use(recovered);
    } catch (error) {
      this.#failedAt = Date.now();
      this.options.onNotice(`requests are still refused: ${messageOf(error)}`);
    }
  }

  async #read(): Promise<Recovered> {
    const { store, createGate, limits, onNotice } = this.options;
    return recover(store, await createGate(), limits, onNotice);
  }

  #use({ state, position, snapshotBytes, replayedBytes }: Recovered): void {
    this.#state = state;
    this.#writer = new JournalWriter(this.store, position);
    this.#snapshotDue = this.#bytesBetweenSnapshots(snapshotBytes) - replayedBytes;
    this.#failedAt = undefined;
  }

  #bytesBetweenSnapshots(snapshotBytes: number): number {
    return Math.max(this.store.snapshotBytes, snapshotBytes * JOURNAL_BYTES_PER_SNAPSHOT_BYTE);
  }

  /** The state is taken now, and written once the records behind it are stored. */
  #snapshot(state: SavedState = this.#state.save()): void {
    const writer = this.#writer;
    const [marked, bytesBefore] = [writer.mark(), writer.bytes];
    this.#snapshotDue = Number.POSITIVE_INFINITY;
    this.#snapshots = this.#snapshots.then(async () => {
      let size = 0;
      try {
        const bytes = encodeSnapshot({ position: await marked, state });
        size = bytes.length;
        await this.store.writeSnapshot(bytes);
      } catch (error) {
        this.options.onNotice(`no snapshot was stored, so the next start replays more: ${messageOf(error)}`);
      }
      if (writer === this.#writer) this.#snapshotDue = bytesBefore + this.#bytesBetweenSnapshots(size);
    });
  }
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
