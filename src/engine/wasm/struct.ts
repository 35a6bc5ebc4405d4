const SCALAR_BYTES = { u8: 1, bool: 1, u16: 2, u32: 4, i32: 4, usize: 4, u64: 8, u128: 16, i192: 24 } as const;
const POINTER_BYTES = 4;

/** A scalar, or the name of another record, which is a pointer to it. */
export type FieldType = keyof typeof SCALAR_BYTES | (string & {});
export type RecordType = Record<string, FieldType>;
export type Offsets<T> = Record<keyof T | "bytes", number>;

function bytesOf(type: FieldType): number {
  return SCALAR_BYTES[type as keyof typeof SCALAR_BYTES] ?? POINTER_BYTES;
}

const known = new WeakMap<RecordType, Record<string, number>>();

/** Where AssemblyScript puts each field: in order, naturally aligned. The generated code asserts that it does. */
export function offsetsOf<T extends RecordType>(record: T): Offsets<T> {
  if (!known.has(record)) known.set(record, layOut(record));
  return known.get(record) as Offsets<T>;
}

function layOut(record: RecordType): Record<string, number> {
  const offsets: Record<string, number> = {};
  let bytes = 0;
  for (const [name, type] of Object.entries(record)) {
    const alignment = Math.min(bytesOf(type), 8);
    offsets[name] = Math.ceil(bytes / alignment) * alignment;
    bytes = offsets[name] + bytesOf(type);
  }
  return { ...offsets, bytes };
}
