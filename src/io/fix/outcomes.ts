/** What becomes of a message. */
export const OUTCOMES = [
  "used",
  "repeat",
  "other_venue",
  "unreadable",
  "unread_type",
  "session",
  "not_an_order",
  "mapped_to_null",
  "no_effect",
] as const;
export type Outcome = (typeof OUTCOMES)[number];
