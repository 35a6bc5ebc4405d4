import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { fixLog } from "../../support/fix.js";
import { entered, received, report, sent, sumsOf } from "../../support/fix-messages.js";

/** Each has a volume of its own digit, so that the sum of the cancels shows which have gone. */
const ORDERS = [
  entered(1, "38=1"),
  entered(2, "38=10 54=2"),
  entered(3, "38=100 55=MOL 44=3000"),
  entered(4, "38=1000 55=SAP 44=265"),
  entered(5, "38=10000 56=S2"),
];
const ENTERED_VOLUME = 11_111;

const SCOPES = [
  ["r", "530=7 531=7", 1111],
  ["r", "530=7 531=7 55=[N/A]", 1111],
  ["r", "530=7 531=7 54=2", 10],
  ["r", "530=7 531=0", 0],
  ["r", "530=7 531=7 533=0", 0],
  ["r", "530=1 531=1 55=OTP", 11],
  ["r", "530=7 531=1 55=MOL", 100],
  ["r", "530=1 55=MOL", 100],
  ["r", "530=9 531=9 1300=XBUD", 111],
  ["r", "530=8 531=8 1301=BETA", 1000],
  ["r", "531=7 534=2 41=c1 535=1 41=c3 535=3", 101],
  ["r", "531=7 534=2 41=c1 41=c3", 101],
  ["r", "531=7 534=2 535=2 535=5", 10_010],
  ["r", "531=7 533=4 534=1 535=1", 1111],
  ["r", "531=7 1370=2 1372=c1 1371=1 1372=c4", 110],
  ["r", "531=2 311=BUX 535=3", 100],
  ["BZ", "1373=3 1374=7 1375=1", 1111],
  ["BZ", "1373=3 1374=7 1375=0", 0],
  ["BZ", "1373=1 1374=7 1375=1", 0],
  ["BZ", "1373=3 1374=1 1375=1 55=MOL", 100],
  ["UBZ", "1373=3 1374=7 55=OTP", 11],
  ["UBZ", "1373=3 1374=100", 11_111],
  ["UBZ", "1373=3 1374=7 533=1 535=2", 10],
];

describe.each(ENGINES)("FIX mass cancels on $engine", async ({ createGate }) => {
  const gate = await createGate();
  const score = (bodies) => gate.score(fixLog(bodies), { member: "M1" });
  const cancelledBy = async (...bodies) =>
    (await score([...ORDERS, ...bodies])).otr.reduce((sum, row) => sum + Number(row.orderVolume), -ENTERED_VOLUME);

  test.each(SCOPES)("35=%s %s", async (type, body, volume) => {
    expect(await cancelledBy(received(type, body))).toBe(volume);
  });

  test.each(["531=2 311=BUX", "531=1", "531=5 167=CS", "531=9 1300=77"])(
    "%s cancels nothing, and a notice says so",
    async (body) => {
      const { otr, notices } = await score([entered(1), received("r", body)]);
      expect(otr).toMatchObject([{ orderCount: 1 }]);
      expect(notices.join()).toContain("whose scope the log cannot show");
    },
  );

  test("an order that has changed since an earlier mass cancel is judged as it is now", async () => {
    const ofSells = received("r", "531=7 54=2");
    const changes = [report("37=1 11=c1 150=D 151=1 54=2"), entered(6, "38=100000 54=2")];
    expect(await cancelledBy(ofSells, ...changes, ofSells)).toBe(10 + 1 + 2 * 100_000);
  });

  test("an order that one mass cancel spares goes with the next", async () => {
    expect(await cancelledBy(received("r", "531=7 1371=1"), received("r", "531=7 54=1"))).toBe(1111);
  });

  test.each(["535=1", "41=c1", "41=c1 535=1"])("an order with a report of its own counts once: %s", async (list) => {
    const [own, mass] = [report("37=1 11=c1 150=4 38=100"), received("r", `531=7 ${list}`)];
    for (const bodies of [
      [own, mass],
      [mass, own],
      [mass, mass],
    ])
      expect(sumsOf(await score([entered(1), ...bodies]))).toEqual({ OTP: [2, 200, 0, 0] });
  });

  test.each([
    ["531=1 55=MOL", "MOL"],
    ["531=7", "(unknown)"],
  ])("a listed order that no input has opened still counts: %s", async (scope, instrument) => {
    const result = await score([received("r", `${scope} 535=8 535=9`)]);
    expect(sumsOf(result)).toEqual({ [instrument]: [2, 0, 0, 0] });
    expect(result.findings.UNKNOWN_ORDER).toBe(2);
  });

  test("a listed ClOrdID means one order, although another has it as its id", async () => {
    const orders = [report("41=b 150=D 38=7 55=MOL"), entered(1, "11=b")];
    expect(sumsOf(await score([...orders, received("r", "531=7 1824=b")]))).toEqual({ OTP: [2, 200, 0, 0] });
  });

  test("an order that a table has opened is in every session's scope", async () => {
    const table =
      "time,member,instrument,event,order_id,ClOrdID,price,qty\n2025-06-02T09:30:00,M1,OTP,new,1,a,27000,5\n";
    const result = await gate.score([table, fixLog([received("r", "531=7")])].map((source) => ({ name: "", source })));
    expect(sumsOf(result)).toEqual({ OTP: [2, 10, 0, 0] });
  });

  test("in a log of requests, the request cancels", async () => {
    const orders = ["55=OTP", "55=MOL"].map((name, id) => sent("D", `11=${id} ${name} 54=1 40=1 38=5`));
    const sums = sumsOf(await score([...orders, sent("CA", "11=m 1373=3 1374=1 55=MOL")]));
    expect(sums).toEqual({ OTP: [1, 5, 0, 0], MOL: [2, 10, 0, 0] });
  });
});
