/** Why a record of an input added nothing to the sums, in words for a report. */
export const NOT_USED_REASONS = {
  session: "session messages, such as logons and heartbeats",
  repeat: "repeats of a record that is already counted",
  other_venue: "orders and trades on other venues",
  no_effect: "records that change no order, such as pending states",
  mapped_to_null: "rows that the configuration skips",
  unreadable: "unreadable records that were skipped",
  not_an_order: "messages that carry no order",
  unread_type: "order messages of a type that is not read",
  stored_day: "records of an earlier day that the history holds already",
} as const;

export type NotUsedReason = keyof typeof NOT_USED_REASONS;

/** A reason, which may name a kind of record after a colon, as in `unread_type:AB`. */
export type NotUsedKey = NotUsedReason | `${NotUsedReason}:${string}`;

/** What became of the records of one input: `records` is `used` plus all of `notUsed`. */
export interface InputSummary {
  name: string;
  /** Rows of a table, or FIX messages. Titles, headers and blank rows are no records. */
  records: number;
  used: number;
  /** By `NotUsedKey`, and only those that occurred. A later release may add reasons. */
  notUsed: Record<string, number>;
  /** The trading days of its earliest and its latest event. */
  firstDay?: string;
  lastDay?: string;
  /** Of the input's bytes, where the run was asked for it. */
  sha256?: string;
}

export const INPUT_FORMATS = ["csv", "xlsx", "jsonl", "fix"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];
