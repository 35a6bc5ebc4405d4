/** A name as it is compared: trimmed, in capitals, without accents. */
export function foldName(name: string): string {
  const upper = name.trim().toUpperCase();
  return /^[ -~]*$/.test(upper) ? upper : upper.normalize("NFD").replace(/\p{M}/gu, "");
}

/** Whether `edits` insertions, deletions, substitutions and swaps of neighbours turn one rest into the other. */
function isWithin(edits: number, left: string, leftAt: number, right: string, rightAt: number): boolean {
  if (Math.abs(left.length - leftAt - (right.length - rightAt)) > edits) return false;
  while (leftAt < left.length && rightAt < right.length && left[leftAt] === right[rightAt]) {
    leftAt++;
    rightAt++;
  }
  if (leftAt === left.length || rightAt === right.length) return true;
  if (edits === 0) return false;
  const isSwap = left[leftAt] === right[rightAt + 1] && left[leftAt + 1] === right[rightAt];
  return (
    isWithin(edits - 1, left, leftAt + 1, right, rightAt + 1) ||
    isWithin(edits - 1, left, leftAt + 1, right, rightAt) ||
    isWithin(edits - 1, left, leftAt, right, rightAt + 1) ||
    (isSwap && isWithin(edits - 1, left, leftAt + 2, right, rightAt + 2))
  );
}

/** How many typing errors lie between two folded names, or `undefined` if too many for a misspelling. */
export function slipsBetween(typed: string, name: string): number | undefined {
  let slips = typed.length > 5 ? 2 : 1;
  if (!isWithin(slips, typed, 0, name, 0)) return undefined;
  while (slips > 0 && isWithin(slips - 1, typed, 0, name, 0)) slips--;
  return slips;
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

/** Plain data, so that it can go to a thread. */
export interface InstrumentNames {
  /** From every name, both as it is written and folded, to its symbol. */
  symbols: ReadonlyMap<string, string>;
  /** Such as `BUX####`, where `#` is a digit. */
  patterns: readonly string[];
}

/** The symbol that a name has under a pattern, in the pattern's own case and accents; `undefined` if it does not fit. */
export function symbolByPattern(pattern: string, name: string): string | undefined {
  const [form, folded] = [foldName(pattern), foldName(name)];
  if (form.length !== folded.length) return undefined;
  const digits: string[] = [];
  for (let at = 0; at < form.length; at++) {
    const character = folded[at] as string;
    if (form[at] === "#" ? !/\d/.test(character) : form[at] !== character) return undefined;
    if (form[at] === "#") digits.push(character);
  }
  return pattern.replace(/#/g, () => digits.shift() as string);
}

export function symbolIn({ symbols, patterns }: InstrumentNames, name: string): string | undefined {
  let symbol = symbols.get(name) ?? symbols.get(foldName(name));
  for (const pattern of patterns) symbol ??= symbolByPattern(pattern, name);
  return symbol;
}
