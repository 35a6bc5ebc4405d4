/** A level holds for the next expiry, and for the other expiries together. */
export interface AccountabilityLevel {
  contract: string;
  /** A number of contracts. */
  level: number;
}

export const ACCOUNTABILITY_RULE = "550/2013 (356/2024) Commodities Market";

export const ACCOUNTABILITY_LEVELS: readonly AccountabilityLevel[] = [
  { contract: "Euro wheat futures", level: 5300 },
  { contract: "ISCC NUTS II sustainable high oil content rapeseed futures", level: 700 },
  { contract: "ISCC NUTS II sustainable feed wheat futures", level: 5300 },
  { contract: "ISCC NUTS II sustainable feed corn futures", level: 6500 },
  { contract: "ISCC NUTS II sustainable feed barley futures", level: 1700 },
  { contract: "High oil content sunflower seed futures", level: 1800 },
  { contract: "Extra high oil content sunflower seed futures", level: 1800 },
];
