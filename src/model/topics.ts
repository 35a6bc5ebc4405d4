/** The tables that a resolution can have. `general` is cited for those that it lacks. */
export const TOPICS = [
  "general",
  "instruments",
  "models",
  "ticks",
  "schedule",
  "negotiated",
  "suspensions",
  "lis",
  "orderTypes",
  "orderParameters",
  "maxima",
  "riskLimits",
  "iceberg",
  "corridors",
  "auditTrail",
  "otr",
  "accountability",
] as const;

export type Topic = (typeof TOPICS)[number];
