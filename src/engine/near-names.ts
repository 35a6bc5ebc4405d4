import { quote } from "../model/errors.js";
import { type Notice, notice } from "../model/notice.js";
import { NEAR_NAME } from "../model/notices/tables.js";
import { nameKey } from "../rules/catalog/party-names.js";

const MAX_NOTICES = 20;
/** A shorter name is near only if it differs in accents, spaces or punctuation. */
const SHORTEST_MISSPELT = 4;

interface Name {
  text: string;
  letters: string;
  digits: string;
}

function nameOf(text: string): Name {
  const plain = nameKey(text).normalize("NFD");
  return { text, letters: plain.replace(/\P{L}/gu, ""), digits: plain.replace(/\D/g, "").replace(/^0+/, "") };
}

/** Whether at most two letters in one place tell them apart, or one where they are short. */
function isMisspelt(a: string, b: string): boolean {
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  let start = 0;
  let end = 0;
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const isExtended = start === shorter && longer - shorter > 1;
  return shorter >= SHORTEST_MISSPELT && (isExtended || longer - start - end <= (longer > SHORTEST_MISSPELT ? 2 : 1));
}

/** M1 and M2 are two names, however alike. */
const areNear = (a: Name, b: Name): boolean =>
  a.digits === b.digits && (a.letters === b.letters || isMisspelt(a.letters, b.letters));

/** A notice for each configured name that the run lacks, where it has a near one that is not configured itself. */
export function nearNameNotices(configured: readonly string[], seen: ReadonlySet<string>): Notice[] {
  if (configured.length === 0) return [];
  const [configuredKeys, seenKeys] = [new Set(configured.map(nameKey)), new Set(Array.from(seen, nameKey))];
  const strangers = [...seen]
    .filter((name) => !configuredKeys.has(nameKey(name)))
    .sort()
    .map(nameOf);
  const unmatched = configured.filter((name) => !seenKeys.has(nameKey(name))).map(nameOf);
  return unmatched
    .flatMap((name) => {
      const near = strangers.find((stranger) => areNear(name, stranger));
      return near ? [notice(NEAR_NAME, { configured: quote(name.text), seen: quote(near.text) })] : [];
    })
    .slice(0, MAX_NOTICES);
}
