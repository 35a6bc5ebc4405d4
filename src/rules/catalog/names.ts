/** A name as it is compared: trimmed, in capitals, without accents. */
export function foldName(name: string): string {
  const upper = name.trim().toUpperCase();
  return /^[ -~]*$/.test(upper) ? upper : upper.normalize("NFD").replace(/\p{M}/gu, "");
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(left: string, right: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, at) => at);
  for (let row = 0; row < left.length; row++) {
    const current = [row + 1];
    for (let at = 0; at < right.length; at++) {
      const swapped = row > 0 && at > 0 && left[row] === right[at - 1] && left[row - 1] === right[at];
      const diagonal = (previous[at] as number) + (left[row] === right[at] ? 0 : 1);
      const aside = Math.min(previous[at + 1] as number, current[at] as number) + 1;
      current.push(Math.min(diagonal, aside, swapped ? (older[at - 1] as number) + 1 : diagonal));
    }
    [older, previous] = [previous, current];
  }
  return previous[right.length] as number;
}

/** How many slips of the keyboard lie between two folded names, or `undefined` if too many for a misspelling. */
export function slipsBetween(typed: string, name: string): number | undefined {
  const allowed = typed.length > 5 ? 2 : 1;
  if (Math.abs(typed.length - name.length) > allowed) return undefined;
  const distance = editDistance(typed, name);
  return distance <= allowed ? distance : undefined;
}

/** The word that was most likely meant, as the end of a message. */
export function didYouMean(typed: string, words: Iterable<string>): string | undefined {
  const folded = foldName(typed);
  let best: { word: string; slips: number } | undefined;
  for (const word of words) {
    const slips = slipsBetween(folded, foldName(word));
    if (slips !== undefined && (!best || slips < best.slips)) best = { word, slips };
  }
  return best && `did you mean "${best.word}"?`;
}

/** `names` leads from every name, both as it is written and folded, to its symbol. */
export const symbolIn = (names: ReadonlyMap<string, string>, name: string): string | undefined =>
  names.get(name) ?? names.get(foldName(name));
