// Numbers that the kernel and its host agree on. The build copies them into the kernel.

/** How a column's cells are read. Those up to `Presence` ask the host about a raw token. */
export const Reader = {
  Word: 0,
  Name: 1,
  DetailWord: 2,
  AuditId: 3,
  Presence: 4,
  OrderId: 5,
  Time: 6,
  Price: 7,
  Quantity: 8,
  DetailPrice: 9,
  DetailQuantity: 10,
  Reference: 11,
  Date: 12,
  /** What follows the second in a time. */
  Nanoseconds: 13,
} as const;

/** `Strict` is the library's form: a point and no grouping. The others are those of `EventLogPlan.decimal`. */
export const DecimalStyle = { Strict: 0, Point: 1, Comma: 2, Canonical: 3, Unsettled: 4 } as const;

/** `Legacy` is the Central European code pages. */
export const Encoding = { Utf8: 1, Legacy: 2 } as const;

/** Parameters that an instrument's rules lack. */
export const MissingParameter = {
  Ticks: 1,
  Corridor: 2,
  Iceberg: 4,
  Negotiated: 8,
  Lis: 16,
} as const;

export const Flag = {
  /** The order's entry was never seen, so a blank cell is not known to be missing. */
  Partial: 1,
  Triggered: 2,
  /** It has traded on its `day`. */
  Filled: 4,
  /** Not open: it only remembers that an unseen order has traded today. */
  FillPlaceholder: 8,
  /** T7 keeps it through a lost connection. */
  Persistent: 16,
  /** On an event: its request has been validated already. */
  Validated: 32,
  /** On an event: its request has had all of its findings already. */
  Quiet: 64,
  /** On an event: it gave no time, so its `time` only names the day that it counts on. */
  Untimed: 128,
} as const;

/** On an open order, in the bits of `Flag` that only an event uses. See `ORDER_HISTORY`. */
export const OrderFlag = { EnteredOutOfHours: 32, Resized: 64, EntryFinal: 128 } as const;

/** Where an event goes in a divided ledger. */
export const Route = { Nowhere: 0, ByOrder: 1, ToAll: 2 } as const;

/** The controls of one order that need no memory of earlier orders, in one number. A collar of 0 is none. */
export const ControlBits = {
  CollarBasisPoints: 0xffff,
  Forbidden: 0x10000,
  Unchecked: 0x20000,
  AskHost: 0x40000,
} as const;

/** What has become of a table's row. */
export const RowOutcome = { Used: 0, Repeat: 1, OtherVenue: 2, NoEffect: 3, Skipped: 4 } as const;

/** What the kernel asks about a line of JSON Lines, in place of a field's id. */
export const JsonAsk = { Key: 0xfe, Shape: 0xff } as const;

/** What the host answers for a key of JSON Lines that names a field. For one that is ignored it answers 0. */
export const JsonKey = {
  /** The mask of its number. */
  Number: 63,
  /** The host reads its values, escapes included. */
  IsToken: 64,
  IsAmount: 128,
} as const;

export const LimitKind = { Memory: 1, OpenOrders: 2, RowBytes: 3 } as const;

const BATCH_EVENTS = 768;

export const SIZES = {
  /** The cells of a JSON line that hold no field: the line itself, and a date beside the time. */
  JSON_FIXED_CELLS: 2,
  /** Makes every date from the year 0 on positive, since zero is blank. */
  EXPIRY_BIAS: 719_529,
  /** The last day of an order that does not expire. */
  NEVER: 0xffff,
  /** Set in a member's id for what is counted from FIX requests until a report shows that reports exist. */
  PROVISIONAL: 0x8000,
  /** What the host answers for a cell that is no word of its column. */
  UNREADABLE: -1,
  BATCH_EVENTS,
  /** A record of 64 bytes for each event of a batch, and one more. */
  REPORT_PLANE_BYTES: (BATCH_EVENTS + 1) * 64,
  /** With a member's id, the scope of the ClOrdIDs that tables give. No FIX session has it. */
  TABLE_SESSION: 0xffff0000,
  /** Of the four bytes from an open order's `executionQualifier` on: see assembly/ledger/stamp.ts. */
  STAMP_BITS: 0xf8f8f8f8,
  /** What one part of a divided ledger is sent at a time. */
  OUTBOX_EVENTS: 4096,
  /** Room for a chunk behind the longest row. */
  INPUT_BYTES: 2_359_296,
  /** Room for one cell or value that the host passes in. */
  TEXT_BYTES: 16_384,
  /** Weights are laid out by event kind or cancel reason, then by order type. */
  WEIGHT_ROW: 16,
  CANCEL_WEIGHT_ROWS: 16,
} as const;
