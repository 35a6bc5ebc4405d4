// One set of cases for every runtime. It imports nothing, so that each can load it as it stands.

const CONFIG = {
  instruments: [{ symbol: "2031/A", market: "main", group: "BGXD", currency: "HUF", nominal: "10000" }],
  prices: [{ instrument: "OTP", lastPrice: "27000", auctionPrice: "26900" }],
  rates: { "2025-05-30": { HUF: "403.6", USD: "1.1339" } },
};

const INSTRUMENTS = ["OTP", "forrás/t", "SAP", "GSPARK", "NAP", "2031/A", "OPT"];
const TIMES = ["2025-06-02T10:00:00", "2025-03-31T06:20:00Z", "2025-06-02T17:30:00+02:00", "2025-06-01T10:00:00"];
const SHAPES = [
  { price: "27060", qty: "100" },
  { price: "27063", qty: "100", capacity: "agent", clientId: "18446744073709551615" },
  { price: 0.1 + 0.2, qty: 1, capacity: "agent", clientId: "18446744073709551616" },
  { price: "92233720368.54775807", qty: "9223372036854775807" },
  { type: "iceberg", price: "30000", qty: "100", peakQty: "1", tif: "ioc" },
  { type: "market", qty: "1000000", restriction: "closing_auction" },
  { price: "abc", qty: "1", tif: "sometimes" },
];

const ROWS = [
  "time,member,instrument,event,order_id,side,price,qty",
  "2025-06-02T10:00:00,Kőbánya,OTP,new,1,buy,27000,100",
  "2025-06-02T10:00:01,Kőbánya,OTP,fill,1,,27000,30",
  "2025-06-02T10:00:02,Kőbánya,OTP,modify,1,,,120",
  "2025-06-02T10:00:03,Kőbánya,OTP,cancel,1,,,",
];
const CSV = `${ROWS.join("\n")}\n`;
const FIX =
  "8=FIX.4.4|9=0|35=8|49=BSE|56=M1|37=1|150=0|39=0|55=OTP|54=1|40=2|44=27003|38=5|60=20250602-08:00:00|10=000|\n";

const gzipped = (text) => new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).blob();

async function logs(workbook) {
  const utf16 = Uint16Array.from(`\ufeff${CSV}`, (char) => char.charCodeAt(0));
  const windows1250 = Uint8Array.from(CSV.replaceAll(",", ";").replaceAll("ő", "\xf5"), (char) => char.charCodeAt(0));
  return {
    text: CSV,
    blob: new Blob([CSV]),
    gzip: new Blob([CSV]).stream().pipeThrough(new CompressionStream("gzip")),
    joinedGzip: new Blob([await gzipped(CSV.slice(0, 50)), await gzipped(CSV.slice(50))]),
    utf16: utf16.buffer,
    windows1250,
    xlsx: Uint8Array.from(workbook),
    fix: FIX,
  };
}

export const TABLE = ROWS.map((row) => row.split(","));

/** `workbook` is `TABLE` as the bytes of an xlsx file. */
export async function runCases({ tickgate, reference, formats, reports }, workbook) {
  const orders = INSTRUMENTS.flatMap((instrument) =>
    TIMES.flatMap((time) => SHAPES.map((shape) => ({ instrument, side: "buy", time, ...shape }))),
  );
  const failure = (promise) =>
    promise.then(undefined, (error) => [error.message, error instanceof tickgate.TickgateError]);
  const answers = {};
  for (const [engine, { createGate }] of Object.entries({ tickgate, reference })) {
    const gate = await createGate(CONFIG);
    const scores = {};
    for (const [name, log] of Object.entries(await logs(workbook))) scores[name] = await gate.score(log);
    const monitor = gate.monitor({ member: "M1" });
    monitor.apply({ ...orders[0], event: "new", orderId: "1" });
    const restored = gate.monitor({ member: "M1", state: monitor.save() });
    restored.marketReset([{ ...orders[0], orderId: "2" }]);
    answers[engine] = {
      english: gate.checkMany(orders),
      hungarian: gate.checkMany(orders, { language: "hu" }),
      phases: TIMES.map((time) => gate.phaseAt("OTP", time)),
      rounded: gate.roundToTick("OTP", "27063", "down"),
      live: [restored.check(orders[1]), restored.otr("M1", "OTP"), restored.risk("M1", "OTP"), restored.result()],
      scores,
      report: reports.resultHtml(scores.text),
      failures: [
        await failure(createGate({ prises: [] })),
        await failure(gate.score(`${CSV}soon,M1,OTP,new,2,buy,1,1\n`)),
        await failure(formats.readRates("no rates", "rates.csv")),
      ],
    };
  }
  return JSON.stringify(answers);
}
