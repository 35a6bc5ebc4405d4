import { quote } from "../model/errors.js";
import { Fraction } from "../model/fraction.js";
import { type Notice, notice } from "../model/notice.js";
import { BREACH_WITHOUT_BUSTS } from "../model/notices/rules.js";
import type { OtrBasis, OtrOptions, OtrRow } from "../model/result.js";
import { evaluateRow } from "./ratios.js";

function breachesWithoutBusts(row: OtrRow, basis: OtrBasis): boolean {
  if (!basis.busted) return false;
  const tradeCount = row.tradeCount - basis.busted.count;
  const tradeVolume = Fraction.of(row.tradeVolume).minus(basis.busted.volume);
  // Only a damaged file takes back more than was traded.
  if (tradeCount < 0 || tradeVolume.compare(0) < 0) return false;
  return evaluateRow({ ...row, tradeCount, tradeVolume }, { ...row, ...basis }).breach === true;
}

/** Under `kept`, names each row that passes only because its busted or corrected trades count as first reported. */
export function bustNotices(rows: readonly { row: OtrRow; basis: OtrBasis }[], { busts }: OtrOptions): Notice[] {
  if (busts === "removed") return [];
  return rows
    .filter(({ row, basis }) => !row.breach && breachesWithoutBusts(row, basis))
    .map(({ row: { day, member, instrument } }) =>
      notice(BREACH_WITHOUT_BUSTS, { day, member: quote(member), instrument: quote(instrument) }),
    );
}
