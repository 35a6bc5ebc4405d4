import { InputError, quote } from "../model/errors.js";

const MAX_DEPTH = 64;
const SPACE = /[ \t\r\n]*/y;
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const LITERAL = /(?:true|false|null)\b/y;

/**
 * As `JSON.parse`, but a syntax error has a line and a column, a key given twice is an error,
 * and a number that a double would round is kept as its text.
 */
export function parseJsonText(text: string, file: string): unknown {
  return parsePlainJson(text) ?? new JsonReader(text, file).document();
}

/** A number that a double may round, or a colon that cannot be counted in the text. */
const NOT_PLAIN = /(?<![\w".])\d(?:[\d.]{15}|[\d.]*e)|\\u003a/i;

function colonsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) count++;
  return count;
}

/** The colons in a value's JSON, or NaN if it is nested too deep. */
function colonsOf(value: unknown, depth: number): number {
  if (depth > MAX_DEPTH) return Number.NaN;
  if (typeof value === "string") return colonsIn(value);
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += colonsOf(item, depth + 1);
  else if (typeof value === "object") {
    for (const key in value) count += colonsIn(key) + 1 + colonsOf((value as Record<string, unknown>)[key], depth + 1);
  }
  return count;
}

/** By the engine's own parser, which is many times quicker, if it loses nothing. A key given twice loses a colon. */
function parsePlainJson(text: string): unknown {
  if (NOT_PLAIN.test(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return colonsOf(value, 0) === colonsIn(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

class JsonReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  document(): unknown {
    const value = this.value(0);
    this.match(SPACE);
    if (this.at < this.text.length) this.expected("the end of the file");
    return value;
  }

  private value(depth: number): unknown {
    if (depth > MAX_DEPTH) this.fail(`values are nested more than ${MAX_DEPTH} deep`);
    if (this.take("{")) return this.object(depth + 1);
    if (this.take("[")) return this.list("]", () => this.value(depth + 1));
    if (this.text[this.at] === '"') return this.string();
    const number = this.match(NUMBER);
    if (number) return digitsOf(number) === digitsOf(String(Number(number))) ? Number(number) : number;
    return JSON.parse(this.match(LITERAL) ?? this.expected("a value"));
  }

  private object(depth: number): object {
    const keys = new Set<string>();
    const entry = (): [string, unknown] => {
      this.match(SPACE);
      const start = this.at;
      const key = this.text[start] === '"' ? this.string() : this.expected("a key in double quotes");
      if (keys.has(key)) this.fail(`the key ${quote(key)} is given twice; join the two`, start);
      keys.add(key);
      if (!this.take(":")) this.expected('":"');
      return [key, this.value(depth)];
    };
    return Object.fromEntries(this.list("}", entry));
  }

  private list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(","));
    if (!this.take(close)) this.expected(`"," or "${close}"`);
    return items;
  }

  private string(): string {
    const start = this.at;
    const token = this.match(STRING) ?? this.fail("this string is not closed on its line");
    try {
      return JSON.parse(token);
    } catch {
      return this.fail("this string has a control character or a bad escape; write a backslash as \\\\", start);
    }
  }

  private take(char: string): boolean {
    this.match(SPACE);
    if (this.text[this.at] !== char) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    this.at += token?.length ?? 0;
    return token;
  }

  private expected(what: string): never {
    const found = this.text.slice(this.at, this.at + 20).split(/[\r\n]/)[0];
    return this.fail(`expected ${what}, found ${found ? quote(found) : "the end of the file"}`);
  }

  private fail(problem: string, at = this.at): never {
    const lines = this.text.slice(0, at).split(/\r\n|\r|\n/);
    const column = String((lines.at(-1)?.length ?? 0) + 1);
    throw new InputError({ file: this.file, line: lines.length, column }, `not valid JSON: ${problem}`);
  }
}

/** A number's significant digits. Rounding to a double cannot leave them the same and change the value. */
function digitsOf(number: string): string {
  const digits = number.replace(/[eE].*|\D/g, "");
  return digits.slice(digits.search(/[^0]|$/), digits.search(/(?<!0)0*$/));
}
