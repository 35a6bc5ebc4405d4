// Plain text, so that the help loads no reader. A test holds these lists against the readers' own.

export const MIFID_I = `
This is the MiFID I layout. MiFIR reporting replaced it in January 2018, so it is
for historical records and corrections only.`;

export const REPORT_FIELDS = `

The file has these 40 fields in this order, between semicolons, tabs or commas
(then with quoted numbers), with any header or none:
   1 reporting_firm         15 underlying_code_type   29 cancellation
   2 trade_date             16 instrument_type        30 client
   3 trade_time             17 maturity_date          31 settlement_date
   4 side                   18 derivative_type        32 settlement_currency
   5 capacity               19 put_call               33 counterparty_code_type
   6 instrument             20 strike_price           34 venue_code_type
   7 aii_market             21 multiplier             35 client_code_type
   8 aii_product            22 price                  36 submitter
   9 aii_type               23 price_notation         37 submitter_code_type
  10 aii_put_call           24 quantity               38 report_date
  11 aii_expiry             25 quantity_notation      39 trade_number
  12 aii_strike             26 counterparty           40 description
  13 instrument_code_type   27 venue
  14 underlying             28 reference`;

export const TRADE_COLUMNS = `

Columns, in any order; common English and Hungarian names are read too:
  reference             required: up to 40 letters and digits
  time, date            required: one column or two; Budapest time if no offset
  side                  required: buy or sell
  capacity              required: agent or proprietary
  instrument            an ISIN, a known symbol, or a local code
  product               the product code of a derivative with no ISIN (an AII)
  instrument_type       a CFI, or E, B, D, F, G, I, J, X; unless the symbol is known
  price, qty            required; a bond's price is in percent
  currency              unless the symbol is known
  nominal               of one bond; without it, a bond's qty is its nominal value
  venue                 a MIC, an internaliser's BIC, or XOFF
  trade_number          for a trade on the Budapest Stock Exchange
  client                for whom an agent dealt
  counterparty          of a trade off the market
  exchange_member       yes or no; yes unless there is an executing firm
  executing_firm        the BIC of the firm that executed a non-member's trade
  executor_under_mifid  yes: that firm reports the trade; no: this one does
  underlying, derivative_type, maturity_date, put_call, strike_price, multiplier,
  description, settlement_date, settlement_currency, cancellation, reporting_firm,
  submitter, report_date, client_code_type, counterparty_code_type,
  venue_code_type, submitter_code_type

The guide's cases:   member of the exchange   no member
  for a client       a                        c
  on own account     b                        d

The report has semicolons unless --csv-dialect is standard. A trade with a fault
gets no record, and the exit code is 1.

Example:
  tickgate mifid build trades.csv --firm EXMPHUHBXXX --out report.csv`;

export const ACCOUNT_COLUMNS = `
Columns, in any order; the annex's own names and Hungarian ones are read too:
     account              the account's id
  1  client_indicator     NP, LE, NC, AGGR or PNAL
  2  client_id            a national id, an LEI, empty, AGGR or PNAL, as field 1 says
  3  algo_decision        0 or 1; 1 only on an own account (NC)
  4  investment_decision  a national id, an algorithm's id if field 3 is 1, or empty
  5  market_making        0 or 1; 1 only on an own account
  6  dea                  0 or 1; 1 only on a client's account

Give the same file to --accounts to check derivative orders against it, and to
"tickgate audit-trail" to see whom their audit trail will name.`;

export const TRAIL_COLUMNS = `
Columns, in any order; common English and Hungarian names are read too:
  orders         capacity, client_id, execution_qualifier, execution_id,
                 investment_qualifier, investment_id, account, instrument,
                 order_id, member, trader, event
  --short-codes  short_code, long_code, and member if codes differ by member
  --traders      trader, national_id, and member likewise

Derivative orders take their client and decision maker from --accounts.
With no orders, the tables are checked on their own.`;

export const POSITION_COLUMNS = `
Columns, in any order; common English and Hungarian names are read too:
  holder       without this column, all rows are one holder's
  contract     required: one of the seven below
  expiry       required: a date, a month (2025-09), next or other
  position     contracts, negative if short; or with a side column, long or short
  long, short  in place of position
  date         each day is netted on its own

Contracts ("ISCC NUTS II sustainable" and "futures" can be left out):
  Euro wheat futures
  ISCC NUTS II sustainable high oil content rapeseed futures
  ISCC NUTS II sustainable feed wheat futures
  ISCC NUTS II sustainable feed corn futures
  ISCC NUTS II sustainable feed barley futures
  High oil content sunflower seed futures
  Extra high oil content sunflower seed futures

The next expiry is a contract's earliest in the file, unless --next-expiry says
otherwise. The exit code is 1 if a level is exceeded or a row has a fault.`;
