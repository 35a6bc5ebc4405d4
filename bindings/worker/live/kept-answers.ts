export type SavedAnswers = { answers: string[]; keys: [key: string, answer: number][] };

/**
 * The first answers to requests that had an `Idempotency-Key`. It keeps two generations, so the latest `maxChars` of
 * keys and distinct answers are always there, and never more than twice that.
 */
export class KeptAnswers {
  #recent = new Map<string, string>();
  #older = new Map<string, string>();
  /** Most answers are the same few texts, which are then held once. */
  #texts = new Map<string, string>();
  #chars = 0;

  constructor(
    private readonly maxChars: number,
    saved?: SavedAnswers,
  ) {
    for (const [key, answer] of saved?.keys ?? []) this.set(key, saved?.answers[answer] as string);
  }

  get(key: string): string | undefined {
    return this.#recent.get(key) ?? this.#older.get(key);
  }

  set(key: string, answer: string): void {
    if (this.#chars >= this.maxChars) {
      [this.#older, this.#recent, this.#texts, this.#chars] = [this.#recent, new Map(), new Map(), 0];
    }
    if (!this.#texts.has(answer)) {
      this.#texts.set(answer, answer);
      this.#chars += answer.length;
    }
    this.#recent.set(key, this.#texts.get(answer) as string);
    this.#chars += key.length + ENTRY_CHARS;
  }

  save(): SavedAnswers {
    const entries = [...this.#older, ...this.#recent];
    const indexes = new Map([...new Set(entries.map(([, answer]) => answer))].map((answer, at) => [answer, at]));
    return { answers: [...indexes.keys()], keys: entries.map(([key, answer]) => [key, indexes.get(answer) as number]) };
  }
}

/** About what a map's entry costs. */
const ENTRY_CHARS = 64;
