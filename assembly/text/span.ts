/** The start and the end of a text in one 64-bit value, so that a function can return both. */
export class Span {
  @inline static of(start: usize, end: usize): u64 {
    return <u64>start | ((<u64>end) << 32);
  }

  @inline static start(span: u64): usize {
    return <usize>span;
  }

  @inline static end(span: u64): usize {
    return <usize>(span >> 32);
  }

  @inline static size(span: u64): u32 {
    return Span.end(span) - Span.start(span);
  }
}
