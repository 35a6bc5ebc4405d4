import type { Day } from "../../model/days.js";
import { REMEMBERED_TRADES } from "../../model/limits.js";
import { type Decimal, isValid, pieces, ZERO } from "./decimal.js";
import type { LedgerEvent } from "./evaluate.js";
import type { MemberInstrument } from "./member-instrument.js";
import type { Account } from "./risk.js";

export interface Trade {
  memberInstrument: MemberInstrument;
  orderId: string;
  day: Day;
  qty: Decimal;
  /** It added 1 to the day's trade count. */
  counted: boolean;
  busted: boolean;
  /** Its ExecID, and that of its latest correction. */
  id?: string;
  correctionId?: string;
}

/**
 * The day's latest trades, so that a bust or a correction finds the one that it means. The counters keep each trade as
 * first reported, and what busts and corrections change is summed beside that.
 */
export class Trades {
  /** Numbered in the order of their arrival. */
  readonly #queue = new Map<number, Trade>();
  #oldest = 0;

  get all(): Trade[] {
    return [...this.#queue.values()];
  }

  remember(trade: Trade): void {
    const oldest = this.#queue.get(this.#oldest);
    if (oldest && (this.#queue.size >= REMEMBERED_TRADES || oldest.day < trade.day)) this.#queue.delete(this.#oldest++);
    this.#queue.set(this.#oldest + this.#queue.size, trade);
  }

  #ofOrder({ orderId }: LedgerEvent, { memberInstrument, counters: { day } }: Account): Trade[] {
    return this.all.filter(
      (trade) => trade.memberInstrument === memberInstrument && trade.orderId === orderId && trade.day === day,
    );
  }

  /** Applies a `reversal` or a `correction`. */
  amend(event: LedgerEvent, account: Account): void {
    const { kind, facts, tradeId, refTradeId } = event;
    const { counters } = account;
    // A correction with no quantity is one of the price, which no ratio depends on.
    if (kind === "correction" && facts.qty === undefined) return;
    const fits = ({ id, correctionId, qty }: Trade): boolean =>
      refTradeId && id
        ? refTradeId === id || refTradeId === correctionId
        : kind === "correction" || !isValid(facts.qty) || qty.eq(facts.qty);
    const trade = this.#ofOrder(event, account).findLast((each) => !each.busted && fits(each));
    if (!trade) {
      counters.unmatchedBusts++;
      return;
    }
    const qty = kind === "correction" ? pieces(facts.qty) : ZERO;
    counters.bustedVolume = counters.bustedVolume.plus(trade.qty).minus(qty);
    Object.assign(trade, { qty, correctionId: tradeId, busted: qty.isZero() });
    if (!trade.busted || !trade.counted) return;
    counters.bustedCount++;
    this.passCountOn(event, account);
  }

  /** Where an order counts once a day, a busted trade leaves that count to one of the order's trades that stands. */
  passCountOn(event: LedgerEvent, account: Account): void {
    const trades = this.#ofOrder(event, account);
    const giver = trades.find(({ busted, counted }) => busted && counted);
    const taker = trades.find(({ busted, counted }) => !busted && !counted);
    if (!giver || !taker) return;
    [giver.counted, taker.counted] = [false, true];
    account.counters.bustedCount--;
  }
}
