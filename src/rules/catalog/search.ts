import { type Directory, namesOf } from "./directory.js";
import { foldName, slipsBetween } from "./names.js";

const MAX_CACHED_QUERIES = 1024;
const MAX_QUERY_CHARS = 100;

interface Candidate {
  symbol: string;
  /** Folded: the symbol, the ISIN and the aliases. */
  codes: string[];
  name: string;
}

/** Lower is better: the very code, the start of one, the start of a word of the name, any part, a misspelling. */
function rankOf(query: string, { codes, name }: Candidate): number | undefined {
  if (codes.includes(query)) return 0;
  if (codes[0]?.startsWith(query)) return 1;
  if (codes.some((code) => code.startsWith(query))) return 2;
  if (` ${name}`.includes(` ${query}`)) return 3;
  const slips = codes.map((code) => slipsBetween(query, code)).filter((count) => count !== undefined);
  if (query.length > 2 && slips.length > 0) return 3 + Math.min(...slips);
  if (query.length > 1 && (codes[0]?.includes(query) || name.includes(query))) return 6;
  // A vendor's suffix, as in OTP.BD or "OTP HB".
  return codes.includes(query.split(/[ .:]/)[0] as string) ? 1 : undefined;
}

/** The symbols that match a query, the best first. An empty query gives all. */
export function createSearch(directory: Directory): (query: string) => readonly string[] {
  const answers = new Map<string, string[]>();
  let candidates: Candidate[] | undefined;

  function candidateOf(symbol: string): Candidate {
    const declared = directory.declaredAt(symbol, "9999");
    return { symbol, codes: [symbol, ...namesOf(declared)].map(foldName), name: foldName(declared.name ?? "") };
  }

  return (text) => {
    const query = foldName(text.slice(0, MAX_QUERY_CHARS));
    const known = answers.get(query);
    if (known) return known;
    candidates ??= directory.symbols.toSorted().map(candidateOf);
    const byRank: string[][] = [];
    for (const candidate of candidates) {
      const rank = rankOf(query, candidate);
      if (rank === undefined) continue;
      byRank[rank] ??= [];
      byRank[rank].push(candidate.symbol);
    }
    if (answers.size >= MAX_CACHED_QUERIES) answers.clear();
    const symbols = byRank.flat();
    answers.set(query, symbols);
    return symbols;
  };
}
