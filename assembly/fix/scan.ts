import { Fault, MAX_CELL_BYTES, Tag } from "../generated/layout";
import { BLOCK_BYTES, Block } from "../text/ascii";
import { fail } from "./faults";
import { Tags } from "./tags";
import { clearValues, Field, Scan } from "./values";

/**
 * Reads any message, field by field from its first delimiter, which is `width` bytes long. It gives where the message
 * ends: after its checksum, or else at a line end or the next message. 0 if not by `stop`.
 */
export function scanFields(first: usize, stop: usize, width: u32): usize {
  clearValues(0, u64.MAX_VALUE);
  const end = listFields(first, stop, width);
  if (end === 0) return 0;
  // If its last type is its first field, it has only one.
  if (end - first > MAX_CELL_BYTES || load<u64>(Scan.last.fields) !== Field.get(Tag.MsgType)) checkFields();
  return end;
}

function listFields(first: usize, stop: usize, width: u32): usize {
  const delimiter = v128.load8_splat(first);
  let out = Scan.last.fields;
  // The field whose end is being looked for.
  let field = Field.begin(Tag.Blank, first);
  Scan.last.isCutShort = true;
  for (let at = first; at < stop; at += BLOCK_BYTES) {
    const lineEnds = Block.findLineEnds(at) & Block.before(at, stop);
    let bits = Block.find(at, delimiter) & Block.before(at, stop) & (lineEnds - 1) & ~lineEnds;
    if (width === 2) bits &= Block.find(at + 1, i8x16.splat(0x41));
    for (; bits !== 0; bits &= bits - 1) {
      const end = at + <usize>ctz(bits);
      out = Field.end(out, field, end);
      const next = end + width;
      const length = Tags.lengthAt(next);
      const tag = Tags.codeOf(next, length);
      field = Field.begin(tag, next + length);
      if (!Tags.endsMessage(tag)) continue;
      Scan.last.fieldsEnd = out;
      return tag === Tag.CheckSum ? Scan.endAtChecksum(next + length) : next;
    }
    if (lineEnds === 0) continue;
    Scan.last.fieldsEnd = Field.end(out, field, at + <usize>ctz(lineEnds));
    return at + <usize>ctz(lineEnds);
  }
  return 0;
}

/** A second type is the rest of another message. */
function checkFields(): void {
  let hasType = false;
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if (tag === Tag.MsgType && hasType) fail(Fault.CutShort, Tag.CheckSum);
    if (Field.wholeLength(load<u64>(at)) > MAX_CELL_BYTES) fail(Fault.TooLong, tag);
    hasType = hasType || tag === Tag.MsgType;
  }
}
