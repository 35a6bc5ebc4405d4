/** A heading or a word without case, accents, spacing and punctuation. A leading minus stays: -1 is not 1. */
export function fold(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}\s_./:"'*]|(?!^)-/gu, "");
}

/** For each of our words, other spellings of it. */
export type Synonyms<Word extends string> = Readonly<Record<Word, readonly string[]>>;

/** Finds our word for any spelling of it. */
export class Vocabulary<Word extends string> {
  readonly words: readonly Word[];
  readonly #bySpelling = new Map<string, Word>();

  constructor(synonyms: Synonyms<Word>) {
    this.words = Object.keys(synonyms) as Word[];
    for (const word of this.words) {
      for (const spelling of [word, ...synonyms[word]]) this.#bySpelling.set(spelling, word).set(fold(spelling), word);
    }
  }

  /** The word that a spelling stands for, whatever its case, accents and punctuation. */
  find(spelling: string): Word | undefined {
    return this.#bySpelling.get(spelling) ?? this.#bySpelling.get(fold(spelling));
  }
}

export const FLAG_WORDS = new Vocabulary({
  true: ["1", "y", "yes", "t", "x", "i", "igen", "igaz"],
  false: ["0", "n", "no", "f", "nem", "hamis"],
});
