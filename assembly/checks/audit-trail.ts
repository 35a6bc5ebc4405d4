import { Account, Capacity, Finding, FlagState, Id, OrderWords, Qualifier, WordRules } from "../generated/layout";
import { Bits } from "./sets";

const ALGORITHM_IDS: u32 = 1 << Id.ShortCode;
const PERSON_IDS: u32 = (1 << Id.Blank) | (1 << Id.ShortCode);
const EXECUTOR_IDS: u32 = PERSON_IDS | (1 << Id.Client);
const CLIENT_IDS: u32 = PERSON_IDS | (1 << Id.Aggregated) | (1 << Id.Pending);

export function checkAuditTrail(order: OrderWords, rules: WordRules): u64 {
  const unchecked = order.capacity === Capacity.Blank ? Finding.AUDIT_FIELDS_MISSING : 0;
  if (rules.derivativeAuditTrail) return unchecked | checkDerivative(order);
  return unchecked | checkClient(order) | checkExecution(order) | checkInvestment(order) | checkLiquidityFlag(order);
}

function checkClient(order: OrderWords): u64 {
  const invalid = Bits.has(CLIENT_IDS, order.clientId) ? 0 : Finding.CLIENT_ID_INVALID;
  if (order.capacity === Capacity.Blank) return invalid;
  const agent = order.capacity === Capacity.Agent;
  if (agent === (order.clientId !== Id.Blank)) return invalid;
  return invalid | (agent ? Finding.CLIENT_ID_MISSING : Finding.CLIENT_ID_NOT_ALLOWED);
}

function checkExecution(order: OrderWords): u64 {
  const qualifier: u32 = order.executionQualifier;
  const allowed = select<u32>(ALGORITHM_IDS, EXECUTOR_IDS, qualifier === Qualifier.Algorithm);
  const invalid = Bits.has(allowed, order.executionId) ? 0 : Finding.EXECUTION_ID_INVALID;
  if (qualifier === Qualifier.Invalid) return invalid | Finding.QUALIFIER_INVALID;
  if (order.executionId !== Id.Client || invalid !== 0) return invalid;
  const namesClient = order.clientId === Id.ShortCode && order.capacity <= Capacity.Agent;
  return namesClient ? 0 : Finding.EXECUTION_CLIENT_IGNORED;
}

function checkInvestment(order: OrderWords): u64 {
  const qualifier: u32 = order.investmentQualifier;
  const named = select<u32>(ALGORITHM_IDS, PERSON_IDS, qualifier === Qualifier.Algorithm);
  const allowed = select<u32>(1 << Id.Blank, named, qualifier === Qualifier.Blank);
  const invalid = Bits.has(allowed, order.investmentId) ? 0 : Finding.INVESTMENT_ID_INVALID;
  return qualifier === Qualifier.Invalid ? invalid | Finding.QUALIFIER_INVALID : invalid;
}

function checkLiquidityFlag(order: OrderWords): u64 {
  const flag: u32 = order.liquidityProvision;
  const forbidden = (order.capacity === Capacity.Agent) & (flag === FlagState.Yes);
  const missing = (order.capacity === Capacity.MarketMaker) & (flag <= FlagState.No);
  return forbidden | missing ? Finding.LIQUIDITY_FLAG_INVALID : 0;
}

function checkDerivative(order: OrderWords): u64 {
  const findings = Bits.has(EXECUTOR_IDS | (1 << Id.NationalId), order.executionId) ? 0 : Finding.EXECUTION_ID_INVALID;
  const account: u32 = order.account;
  const capacity: u32 = order.capacity;
  if (account === Account.Unlisted) return findings | Finding.ACCOUNT_UNKNOWN;
  if (capacity === Capacity.Blank || account === Account.Unchecked) return findings;
  if (account === Account.Blank) return findings | Finding.ACCOUNT_MISSING;
  const fits =
    capacity === Capacity.MarketMaker
      ? account === Account.MarketMaking
      : (capacity === Capacity.Agent) === (account === Account.Client);
  return fits ? findings : findings | Finding.ACCOUNT_MISMATCH;
}
