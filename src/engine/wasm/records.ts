import { DECODED_FIELDS, FIX_COUNTS } from "./fix-layout.js";
import { offsetsOf } from "./struct.js";

// The one statement of the kernel's records. The build turns it into AssemblyScript classes; the host reads offsets.

/** What a hash table needs of an entry: up to 15 bytes of text or a handle to more, and a scope. */
const KEYED = { key: "u128", scope: "u32" } as const;

/** The enum values that the cached checks of assembly/checks/words.ts may read. */
const ORDER_WORDS = {
  type: "u8",
  tif: "u8",
  restriction: "u8",
  bookOrCancel: "u8",
  liquidityProvision: "u8",
  capacity: "u8",
  clientId: "u8",
  executionQualifier: "u8",
  executionId: "u8",
  investmentQualifier: "u8",
  investmentId: "u8",
  account: "u8",
} as const;

/** Zero is blank in every field, so that two vector selects fill a row's blanks from its order. */
const ORDER_CELLS = {
  price: "u64",
  qty: "u64",
  side: "u8",
  ...ORDER_WORDS,
  flags: "u8",
} as const;

/** One cache line. The key is the order id; the scope is the member and the instrument, 16 bits each. */
const EVENT_CELLS = {
  ...KEYED,
  details: "Details",
  /** Seconds since 1970 on Budapest's wall clock. */
  time: "u32",
  line: "u32",
  ...ORDER_CELLS,
  event: "u8",
  reason: "u8",
} as const;

export const RECORDS = {
  Keyed: KEYED,
  Event: EVENT_CELLS,
  OrderWords: ORDER_WORDS,

  /** What a FIX message says by itself. It starts as an event whose key is the OrderID. */
  Decoded: { ...EVENT_CELLS, ...DECODED_FIELDS },

  /**
   * One cache line. `day` is the last day that an event touched it. A closed order's place has no expiry bucket, and
   * `details` then leads to the expiry bucket's next free place.
   */
  OpenOrder: {
    ...KEYED,
    details: "Details",
    expiryBucket: "ExpiryBucket",
    next: "OpenOrder",
    ...ORDER_CELLS,
    day: "u16",
  },

  /** The cells that most orders leave blank. An event's has only the part before the `reserved` fields. */
  Details: {
    stopPrice: "u64",
    peakQty: "u64",
    askPrice: "u64",
    askQty: "u64",
    lastPrice: "u64",
    auctionPrice: "u64",
    /** The day plus `EXPIRY_BIAS`. */
    expireDate: "i32",
    phase: "u32",
    /** Codes of texts. The client id and the execution id have them only where the run keeps parties. */
    trader: "u32",
    client: "u32",
    executor: "u32",
    priceCheck: "u32",
    /** Fills the event's part up to whole vectors. */
    spareWide: "u64",
    /** What the order holds of its risk limits. */
    reservedBuyPrice: "u64",
    reservedBuyQty: "u64",
    reservedSellPrice: "u64",
    reservedSellQty: "u64",
    /** What an iceberg has traded. */
    executedQty: "u64",
  },

  /** One cache line. The key is the order id. `next` is in the order of arrival; `earlier` and `later` are of the same order. */
  Trade: {
    ...KEYED,
    next: "Trade",
    earlier: "Trade",
    later: "Trade",
    qty: "u64",
    /** Hashes of its ExecID and of that of its latest correction, or 0. */
    id: "u64",
    correctionId: "u64",
    day: "u16",
    /** It added 1 to the day's trade count. */
    counted: "bool",
    busted: "bool",
  },

  /**
   * The open orders of one member-instrument pair that end with one day. It chains every place that it has, taken or free, so that
   * closing an order touches no other.
   */
  ExpiryBucket: {
    later: "ExpiryBucket",
    lastDay: "u32",
    slots: "OpenOrder",
    free: "OpenOrder",
    taken: "u32",
    size: "u32",
  },

  /** One member in one instrument. */
  MemberInstrument: {
    ...KEYED,
    day: "u32",
    counters: "DailyCounters",
    rules: "InstrumentRules",
    today: "ExpiryBucket",
    goodTillCancel: "ExpiryBucket",
    earliest: "ExpiryBucket",
    nextOfMember: "MemberInstrument",
    /** The trading hours of `day`, as times of events. */
    opensAt: "u32",
    closesAt: "u32",
    openBuy: "i192",
    openSell: "i192",
  },

  /** One member-instrument pair on one day. Volumes are in half pieces, since a quote counts half its weight on each side. */
  DailyCounters: {
    events: "u64",
    rules: "InstrumentRules",
    risk: "Risk",
    newCount: "u64",
    newVolume: "u64",
    modifyCount: "u64",
    modifyVolume: "u64",
    cancelCount: "u64",
    cancelVolume: "u64",
    triggerCount: "u64",
    triggerVolume: "u64",
    fillCount: "u64",
    fillVolume: "u64",
    newVolumeHigh: "u64",
    modifyVolumeHigh: "u64",
    cancelVolumeHigh: "u64",
    triggerVolumeHigh: "u64",
    fillVolumeHigh: "u64",
    /** Cancels with no reason that were read as expiries. */
    expiredCancels: "u64",
    unmatchedBusts: "u64",
    /** What busts and corrections take off the fills, in whole pieces. */
    bustedCount: "u64",
    bustedVolume: "i192",
  },

  /** Amounts are notionals: price at 8 decimals × quantity. */
  Risk: { buyLimit: "i192", sellLimit: "i192", netBought: "i192", limitsBuy: "bool", limitsSell: "bool" },

  /**
   * One instrument on one day. The host folds the nominal, the contract size and the exchange rate into each
   * value limit exactly, so that a check is one 128-bit product and one comparison.
   */
  InstrumentRules: {
    /** Findings that every order gets, and those that every value check in HUF gets. */
    staticFindings: "u64",
    valuationFindings: "u64",
    weights: "usize",
    ticks: "TickRange",
    schedule: "Period",
    /** `MissingParameter` bits. */
    missingParameters: "u32",
    wordRules: "WordRules",
    lowestPrice: "u64",
    lastPrice: "u64",
    auctionPrice: "u64",
    maxQty: "u64",
    maxNotional: "u128",
    dynamicBasisPoints: "u32",
    staticBasisPoints: "u32",
    extendedBasisPoints: "u32",
    phaseRules: "bool",
    lisMaxLimits: "bool",
    negotiatedSuspended: "bool",
    emptyQuotes: "bool",
    riskAtLimitPrice: "bool",
    /** Seconds of the day. */
    opens: "u32",
    closes: "u32",
    dealTicks: "TickRange",
    minPeakNotional: "u128",
    minIcebergNotional: "u128",
    minNegotiatedNotional: "u128",
    minLisNotional: "u128",
  },

  /** All that the cached checks may read of an instrument's rules. Equal values share one record. */
  WordRules: {
    /** A bit for each allowed enum value. */
    orderTypes: "u16",
    validities: "u16",
    restrictions: "u16",
    allowsBookOrCancel: "bool",
    validitiesUnknown: "bool",
    restrictionsUnknown: "bool",
    combinationRules: "bool",
    derivativeAuditTrail: "bool",
  },

  /** A price is a multiple of the tick if rotr(price × inverse, twos) ≤ maxQuotient (Granlund and Montgomery). */
  TickRange: { lowest: "u64", width: "u64", inverse: "u64", maxQuotient: "u64", twos: "u64" },
  Period: { fromSecond: "u32", seconds: "u32", phases: "u32" },
  TraderLimit: { maxQty: "u64", maxNotional: "u128", limitsValue: "bool" },

  /** What the kernel saw while it judged the last event, for the host's messages. */
  CheckDetails: {
    openQty: "u64",
    executedQty: "u64",
    riskConsumed: "i192",
    riskWithOrder: "i192",
    riskPrice: "u64",
    riskSide: "u32",
  },

  /** How one column of a table goes into events. `target` is an offset in `Event`, or in `Details`. */
  Column: { index: "u32", reader: "u32", target: "u32", field: "u32", cache: "usize", tag: "u32" },

  /** Some rows of one typed column, and where their values go. `validity` is 0, or a bitmap of the rows that are not null. */
  Slice: {
    values: "usize",
    valueBytes: "u32",
    validity: "usize",
    firstBit: "u32",
    target: "u32",
    targetBytes: "u32",
    signed: "bool",
    inDetails: "bool",
  },

  /** What an execution report adds to an event. It starts as a `Keyed`, and its `ReportIds` lie one plane further. */
  ReportCells: {
    clOrdId: "u128",
    clOrdIdScope: "u32",
    nanoseconds: "u32",
    fillQty: "u64",
    fillPrice: "u64",
    leavesQty: "u64",
    cumQty: "u64",
    /** A `Kind`. */
    ordStatus: "u8",
    /** `Venue` codes. */
    venue: "u8",
    exDestination: "u8",
    securityExchange: "u8",
    /** `RowStyle` bits. */
    style: "u8",
    /** Set when the event is applied. */
    outcome: "u8",
  },
  ReportIds: { origOrderId: "u128", origOrderIdScope: "u32", execId: "u128" },

  /** One id of an order that was sent to another venue. */
  OtherVenueOrder: { ...KEYED, lastDay: "u32", openQty: "u64", state: "u32" },

  /** Of the input that is being read. It starts with a count for each `RowOutcome`. A time of 0 is none. */
  RowCounts: {
    used: "u64",
    repeats: "u64",
    otherVenue: "u64",
    noEffect: "u64",
    skipped: "u64",
    shared: "u64",
    anonymousTwins: "u64",
    uncompared: "u64",
    /** A bit for each code from `Venue.Unknown` on. */
    unknownVenues: "u64",
    firstTime: "u32",
    lastTime: "u32",
  },

  CoverageCounts: {
    unopenedFills: "u64",
    unopenedModifications: "u64",
    unopenedCancels: "u64",
    doubtfulRejects: "u64",
    stepsBack: "u64",
    firstStepBackLine: "u32",
  },

  FixCounts: FIX_COUNTS,

  /**
   * Sorts events among the parts of a divided ledger. `routes` has a `Route` for each kind of event, and `pinned` has 0,
   * or a part plus 1, for each instrument. The two times are the starts of a range's first day and of its latest.
   */
  Router: {
    parts: "u32",
    outboxes: "usize",
    routes: "usize",
    pinned: "usize",
    firstDayStart: "u32",
    dayStart: "u32",
    /** How many events were sent beyond one for each row. */
    copies: "u32",
    needsOneLedger: "bool",
  },
  /** A batch that is being gathered for one part. */
  Outbox: { events: "usize", count: "u32", heap: "usize", heapBytes: "u32" },

  /** The events that have been read and not yet applied, with their details and long ids in `heap`. */
  Batch: { events: "usize", count: "u32", heap: "usize", heapEnd: "usize", line: "u32" },
} as const;

export const EVENT = offsetsOf(RECORDS.Event);
export const OPEN_ORDER = offsetsOf(RECORDS.OpenOrder);
export const DETAILS = offsetsOf(RECORDS.Details);
export const EXPIRY_BUCKET = offsetsOf(RECORDS.ExpiryBucket);
export const MEMBER_INSTRUMENT = offsetsOf(RECORDS.MemberInstrument);
export const DAILY_COUNTERS = offsetsOf(RECORDS.DailyCounters);
export const RISK = offsetsOf(RECORDS.Risk);
export const CHECK_DETAILS = offsetsOf(RECORDS.CheckDetails);
export const TRADE = offsetsOf(RECORDS.Trade);
export const BATCH = offsetsOf(RECORDS.Batch);
