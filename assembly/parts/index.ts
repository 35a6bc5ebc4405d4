// What the host calls where the ledger is divided among threads.
export { rememberNoTrades } from "../ledger/trades";
export { routeRows } from "./router";
export { addCounters, openOrderCount } from "./totals";
