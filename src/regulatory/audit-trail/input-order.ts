import type { EventColumn } from "../../io/types.js";
import type { Fields, RecordCheck } from "../record-check.js";
import type { TrailOrder } from "./parties.js";

/** An order's audit-trail fields, as an input has them. */
export interface InputOrder {
  line: number;
  orderId: string;
  order: TrailOrder;
  /** `undefined` where the input has no place for it. */
  liquidityProvision: boolean | undefined;
  /** Where a fault points to. */
  cells: Fields<EventColumn>;
  /** With the faults of reading. */
  check: RecordCheck<EventColumn>;
}
