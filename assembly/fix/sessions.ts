import { OpenOrder, TABLE_SESSION } from "../generated/layout";
import { Alias, Aliases } from "../ledger/aliases";

/** The order's ClOrdID within a FIX session, or null. One that a table has given belongs to no session. */
export function sessionAliasOf(order: OpenOrder): Alias {
  const alias = Aliases.of(order);
  return alias && alias.scope < TABLE_SESSION ? alias : changetype<Alias>(0);
}
