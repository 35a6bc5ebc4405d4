import { bitsOf, CODES, type Code } from "../../model/codes.js";

export const bitOf = (code: Code): bigint => bitsOf([code]);

/** A set of codes as the two halves of the kernel's 64 bits. */
export function halvesOf(codes: Iterable<Code>): [low: number, high: number] {
  const bits = bitsOf(codes);
  return [Number(BigInt.asIntN(32, bits)), Number(BigInt.asIntN(32, bits >> 32n))];
}

export function codesOf(low: number, high: number): Code[] {
  const codes: Code[] = [];
  for (let bits = low; bits !== 0; bits &= bits - 1) codes.push(CODES[31 - Math.clz32(bits & -bits)] as Code);
  for (let bits = high; bits !== 0; bits &= bits - 1) codes.push(CODES[63 - Math.clz32(bits & -bits)] as Code);
  return codes;
}

/** The kernel's code of a word: its place in its list, plus one. */
export const wordCode = (words: readonly string[], word: string): number => words.indexOf(word) + 1;

/** A bit for each word's code. */
export function wordBits(words: readonly string[], chosen: readonly string[]): number {
  return chosen.reduce((bits, word) => (words.includes(word) ? bits | (1 << wordCode(words, word)) : bits), 0);
}
