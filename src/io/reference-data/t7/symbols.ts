import { quote } from "../../../model/errors.js";
import { isIsin } from "../../../model/isin.js";
import type { Directory } from "../../../rules/catalog/directory.js";
import { foldName } from "../../../rules/catalog/names.js";
import type { Identity } from "../../../rules/rulebooks/types.js";
import type { T7Row } from "./file.js";
import type { RowNotices } from "./row-notices.js";

/**
 * Tells which instrument each row is. A known one keeps its symbol, and is found by its mnemonic or else by its ISIN.
 * An ISIN has a row for each currency, but can name only one instrument.
 */
export function identify(rows: T7Row[], directory: Directory, notices: RowNotices): Map<T7Row, Identity> {
  const identities = new Map<T7Row, Identity>();
  const [symbols, isins] = [new Set<string>(), new Set<string>()];
  // The rows with the best claim to a symbol or an ISIN go first.
  const rankOf = ({ mnemonic, isin, currency }: T7Row): number => {
    if (directory.symbolOf(mnemonic) !== undefined) return 0;
    const owner = directory.symbolOf(isin);
    return currency === ((owner && directory.declaredAt(owner, undefined).currency) ?? "HUF") ? 1 : 2;
  };
  const ranks = new Map(rows.map((row) => [row, rankOf(row)]));

  for (const row of rows.toSorted((left, right) => (ranks.get(left) as number) - (ranks.get(right) as number))) {
    const { mnemonic, isin } = row;
    const isRepeatedIsin = isins.has(isin);
    const [byMnemonic, byIsin] = [directory.symbolOf(mnemonic), isRepeatedIsin ? undefined : directory.symbolOf(isin)];
    const symbol = byMnemonic ?? byIsin ?? mnemonic;
    if (!isIsin(isin)) notices.add("left out, since the ISIN is not valid", row, quote(isin));
    else if (symbol === "") notices.add("left out, since there is no mnemonic", row);
    else if (symbols.has(foldName(symbol)) || symbols.has(foldName(mnemonic))) {
      notices.add("left out, since another row is the same instrument", row);
    } else if (
      byIsin !== undefined &&
      byIsin !== symbol &&
      !rows.some((other) => isRowOf(other, byIsin, isin, directory))
    ) {
      notices.add("left out, since the ISIN is another instrument's", row, `${isin} is ${quote(byIsin)}`);
    } else {
      const ownsIsin = !isRepeatedIsin && (byIsin ?? symbol) === symbol;
      const isNewAlias = byMnemonic === undefined && symbol !== mnemonic && mnemonic !== "";
      identities.set(row, {
        symbol,
        ...(byMnemonic === undefined && byIsin === undefined && row.name && { name: row.name }),
        ...(ownsIsin && { isin }),
        ...(isNewAlias && { aliases: [...(directory.declaredAt(symbol, undefined).aliases ?? []), mnemonic] }),
      });
      for (const name of [symbol, mnemonic]) if (name !== "") symbols.add(foldName(name));
      if (ownsIsin) isins.add(isin);
    }
  }
  return identities;
}

function isRowOf(row: T7Row, symbol: string, isin: string, directory: Directory): boolean {
  return row.isin === isin && directory.symbolOf(row.mnemonic) === symbol;
}
