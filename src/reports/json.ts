import type { ScoreResult } from "../model/result.js";

/** A result as JSON, in pieces, with each row on a line of its own so that saved files diff and grep well. */
export function* resultJson(result: ScoreResult): Generator<string> {
  let before = "{";
  for (const [key, value] of Object.entries(result)) {
    yield `${before}\n  "${key}": `;
    before = ",";
    if (Array.isArray(value) && value.length > 0) {
      for (const [at, item] of value.entries()) yield `${at === 0 ? "[" : ","}\n    ${JSON.stringify(item)}`;
      yield "\n  ]";
    } else {
      yield JSON.stringify(value);
    }
  }
  yield "\n}\n";
}
