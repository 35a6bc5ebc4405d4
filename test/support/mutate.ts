const encoder = new TextEncoder();
const TOKENS = [
  ...[
    ",",
    ";",
    '"',
    '""',
    "\n",
    "\r",
    "\r\n",
    " ",
    "\t",
    "\0",
    "\x01",
    "|",
    "^A",
    "^",
    "=",
    ".",
    "-",
    "+",
    ":",
    "Z",
    "T",
  ],
  ...["0", "9", "000", "1.23E+17", "1e5", "1 000", ",500", ".500", "99999999999999999999", "\u00a0", "é", "\ufeff"],
  ...["8=FIX.4.2\x01", "10=", "35=8\x01", "new", "2025. 06. 02. 9:00:00", "20250602-08:00:00", "1748851200000"],
].map((token) => encoder.encode(token));

/** A few small edits behind the first `keep` bytes. */
export function mutate(bytes, random, keep = 0) {
  const edited = [...bytes];
  for (let edits = 1 + random.below(12); edits > 0; edits--) {
    const at = keep + random.below(edited.length - keep);
    const from = random.below(edited.length);
    const [removed, added] = random.pick([
      () => [1, [random.below(256)]],
      () => [1, [0x30 + random.below(10)]],
      () => [random.below(4), [...random.pick(TOKENS)]],
      () => [0, [...random.pick(TOKENS)]],
      () => [1 + random.below(random.pick([3, 80])), []],
      () => [0, edited.slice(from, from + random.below(120))],
      () => [random.chance(0.1) ? edited.length : 0, []],
    ])();
    edited.splice(at, removed, ...added);
  }
  return Uint8Array.from(edited);
}
