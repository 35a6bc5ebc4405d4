import { type Directory, namesOf } from "./directory.js";
import { foldName, slipsBetween } from "./names.js";

const MAX_CACHED_QUERIES = 1024;
const MAX_QUERY_CHARS = 100;

interface Candidate {
  symbol: string;
  /** Folded: the symbol, the ISIN and the aliases. */
  codes: string[];
  /** Folded, with a space in front. */
  name: string;
  /** The `characterBits` of all of them. */
  characters: number;
}

/** A bit for each character that the text has. Some characters share one. */
function characterBits(text: string): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bits |= 1 << (code < 0x41 ? 22 + (code % 10) : code % 22);
  }
  return bits;
}

/** Lower is better: the very code, the start of one, the start of a word of the name, any part, a misspelling. */
function rankerOf(query: string): (candidate: Candidate) => number | undefined {
  const word = ` ${query}`;
  // Without a vendor's suffix, as in OTP.BD or "OTP HB".
  const [stem = ""] = query.split(/[ .:]/);
  const wanted = characterBits(query);

  function exactRank({ codes, name }: Candidate): number | undefined {
    if (codes.includes(query)) return 0;
    const starting = codes.findIndex((code) => code.startsWith(query));
    if (starting >= 0) return starting === 0 ? 1 : 2;
    return name.includes(word) ? 3 : undefined;
  }

  function misspeltRank({ codes }: Candidate): number | undefined {
    let slips = Infinity;
    for (const code of codes) slips = Math.min(slips, slipsBetween(query, code) ?? Infinity);
    return slips < Infinity ? 3 + slips : undefined;
  }

  return (candidate) => {
    const { codes, name, characters } = candidate;
    // Each character that a candidate lacks costs a typing error, which rules out most of them at once.
    const lacking = wanted & ~characters;
    const butOne = lacking & (lacking - 1);
    const mayBeMisspelt = query.length > 2 && (butOne & (butOne - 1)) === 0;
    const rank =
      (lacking === 0 ? exactRank(candidate) : undefined) ?? (mayBeMisspelt ? misspeltRank(candidate) : undefined);
    if (rank !== undefined) return rank;
    if (lacking === 0 && query.length > 1 && (codes[0]?.includes(query) || name.includes(query))) return 6;
    return stem !== query && codes.includes(stem) ? 1 : undefined;
  };
}

/** The symbols that match a query, the best first. An empty query gives all. */
export function createSearch(directory: Directory): (query: string) => readonly string[] {
  const answers = new Map<string, string[]>();
  let candidates: Candidate[] | undefined;

  function candidateOf(symbol: string): Candidate {
    const declared = directory.declaredAt(symbol, "9999");
    const codes = [symbol, ...namesOf(declared)].map(foldName);
    const name = foldName(declared.name ?? "");
    return { symbol, codes, name: ` ${name}`, characters: characterBits(codes.join("") + name) };
  }

  return (text) => {
    const query = foldName(text.slice(0, MAX_QUERY_CHARS));
    const known = answers.get(query);
    if (known) return known;
    candidates ??= directory.symbols.toSorted().map(candidateOf);
    const rankOf = rankerOf(query);
    const byRank: string[][] = [];
    for (const candidate of candidates) {
      const rank = rankOf(candidate);
      if (rank === undefined) continue;
      byRank[rank] ??= [];
      byRank[rank].push(candidate.symbol);
    }
    if (answers.size >= MAX_CACHED_QUERIES) answers.clear();
    const symbols = ([] as string[]).concat(...byRank.filter(Boolean));
    // What only a pattern declares is found by its whole symbol.
    const exact = directory.symbolOf(query);
    if (exact !== undefined && !symbols.includes(exact)) symbols.unshift(exact);
    answers.set(query, symbols);
    return symbols;
  };
}
