import { OrderError } from "./errors.js";
import type { Field } from "./order.js";
import { isBlank } from "./read-order.js";

/** The fields that limit a mass cancel to one person's or algorithm's orders. */
export const PARTY_FIELDS = ["trader", "clientId", "executionId"] as const satisfies readonly Field[];

/** The first such field that a mass cancel gives. */
export function limitingPartyOf(event: unknown): Field | undefined {
  const fields = event as Partial<Record<Field, unknown>>;
  return fields.event === "mass_cancel" ? PARTY_FIELDS.find((field) => !isBlank(fields[field])) : undefined;
}

/** Keeping each order's parties costs time, so a run does it only if it expects to need them. */
export function refuseUnkeptParty(event: unknown, keepsParties: boolean | undefined): void {
  const field = keepsParties ? undefined : limitingPartyOf(event);
  if (!field) return;
  throw new OrderError(field, "limits a mass cancel, but this run has not kept it for each order; pass --keep-parties");
}
