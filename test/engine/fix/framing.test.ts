import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/engines.js";
import { DELIMITERS, fixLog, fixMessage, withTrueLengths } from "../../support/fix.js";

const HEADER = "35=8 49=XBUD 56=M1 52=20250602-08:00:00";
const entry = (id, more = "38=100") => `${HEADER} 37=${id} 11=c${id} 17=e${id} 150=0 55=OTP 54=1 44=27000 ${more}`;
const piped = (body) => fixMessage(body, { delimiter: "|" });
const withLength = (message, length) => message.replace(/\|9=\d+/, `|9=${length}`);
const lengthOf = (message) => Number(/\|9=(\d+)/.exec(message)[1]);
/** Messages before the one under test, so that its tags and its book are known already. */
const START = fixLog([entry(1), entry(2)], { delimiter: "|" });

describe.each(ENGINES)("FIX framing on $engine", async ({ createGate }) => {
  const gate = await createGate();
  async function outcome(log) {
    const { otr, notices, skippedRows } = await gate.score(log, { skipBadRows: true });
    return { count: otr[0].orderCount, volume: Number(otr[0].orderVolume), skippedRows, notice: notices[0] };
  }

  test.each([-1, 0, 1, 900, 10 ** 10])("BodyLength may be off by %i", async (error) => {
    const message = piped(entry(3));
    const log = `${START}${withLength(message, lengthOf(message) + error)}\n${piped(entry(4))}\n`;
    expect(await outcome(log)).toMatchObject({ count: 4, volume: 400, skippedRows: 0 });
  });

  test.each(["", "\n"])("a BodyLength that reaches the next message's checksum hides nothing: %j", async (gap) => {
    const [first, second] = [piped(entry(3)), piped(entry(4, "38=7"))];
    const log = START + withLength(first, lengthOf(first) + gap.length + second.length) + gap + second;
    expect(await outcome(log)).toMatchObject({ count: 4, volume: 307, skippedRows: 0 });
  });

  test.each(["\n", "\r"])("a line end %j in a value needs the right BodyLength", async (lineEnd) => {
    const text = "x".repeat(150);
    for (const at of [0, 1, 20, 40, 63, 64, 65, 100, 149]) {
      const broken = piped(entry(4, `38=100 58=${text}`)).replace(
        text,
        text.slice(0, at) + lineEnd + text.slice(at + 1),
      );
      const before = `${START}${piped(entry(3, `38=100 58=${text}`))}\n`;
      expect(await outcome(`${before}${broken}\n`)).toMatchObject({ count: 4, skippedRows: 0 });
      const log = `${before}${withLength(broken, lengthOf(broken) + 1)}\n`;
      expect(await outcome(log)).toMatchObject({ count: 3, skippedRows: 1 });
    }
  });

  test("a message that is cut short does not swallow the next, even where its BodyLength fits", async () => {
    const [cut, next] = [piped(entry(3, "38=100 58=abc")).replace(/\|10=.*/, "\n"), piped(entry(4, "38=7"))];
    const log = Buffer.from(withTrueLengths(Buffer.from(cut + next)));
    expect(await outcome(START + log)).toMatchObject({ count: 3, volume: 207, skippedRows: 1 });
  });

  test.each(DELIMITERS)("fields may end in %j, also among other delimiters", async (delimiter) => {
    const own = (id) => fixLog([entry(id, "58=a^b;c#d\\e<f 38=100")], { delimiter });
    expect(await outcome(own(3))).toMatchObject({ count: 1, volume: 100 });
    expect(await outcome(own(3) + START + own(4))).toMatchObject({ count: 4, volume: 400 });
  });

  test.each(DELIMITERS)("a data field is read by its length, with %j", async (delimiter) => {
    const inner = fixMessage(entry(9));
    for (const data of ["x\x0138=7", "a\nb\x0110=1\x01\n", inner, "\x01"]) {
      for (const [length, tag] of [
        [95, 96],
        [212, 213],
        [354, 355],
        [93, 89],
        [2372, 2371],
      ]) {
        const body = entry(3, `38=100 ${length}=${data.length} ${tag}=${"~".repeat(data.length)}`);
        const log = fixLog([body, entry(4)])
          .replace(/~+/, data)
          .replaceAll("\x01", delimiter);
        expect(await outcome(log)).toMatchObject({ count: 2, volume: 200, skippedRows: 0 });
        expect(await outcome(log.replaceAll("\n", "\r\n"))).toMatchObject({ count: 2, volume: 200, skippedRows: 0 });
      }
    }
  });

  test.each([0, 2, 4, 9999, "x"])("a data field whose length is given as %s ends at its delimiter", async (length) => {
    const log = fixLog([entry(3, `354=${length} 355=abc 38=100`), entry(4)]);
    expect(await outcome(log)).toMatchObject({ count: 2, volume: 200, skippedRows: 0 });
  });

  test("lines are counted within values", async () => {
    const log = fixLog([entry(1, "38=1 58=a~b 95=3 96=~~~"), entry(2, "38=x")]).replaceAll("~", "\n");
    await expect(gate.score(log)).rejects.toThrow("line 6, column tag 38");
  });

  test.each(["\x01", "|"])("35=n stands for the report in it, whose fields end in %j", async (delimiter) => {
    const wrapped = (data) =>
      fixLog([`35=n 52=20250602-08:00:00 212=${data.length} 213=${"~".repeat(data.length)}`]).replace(/~+/, data);
    const log = wrapped(`<RTRF>${fixMessage(entry(1), { delimiter })}</RTRF>`) + wrapped("<FIXML/>");
    expect((await gate.score(log)).inputs).toMatchObject([{ records: 2, used: 1, notUsed: { "unread_type:n": 1 } }]);
  });

  test.each(["INFO loading, please wait\n", '{"level":"info"}\n'])(
    "the first message may come after megabytes of %j",
    async (line) => {
      expect(await outcome(line.repeat(100_000) + START)).toMatchObject({ count: 2, volume: 200 });
    },
  );

  test("a second type is the rest of another message", async () => {
    const log = fixLog([entry(1), entry(2, "35=8 38=100"), entry(3, "35=8 38=100")]);
    expect(await outcome(log)).toMatchObject({ count: 1, skippedRows: 2 });
  });

  test("messages with as many fields, whose tags differ only in their last digit, are told apart", async () => {
    const tails = ["151=1", "152=20", "151=300", "1510=4000", "151=50000", "15=600000"];
    const { count, volume } = await outcome(fixLog(tails.map((tail, id) => entry(id, tail))));
    expect([count, volume]).toEqual([6, 50_301]);
  });

  test("a value does not stay for the next message", async () => {
    const tails = ["38=1 448=M2 452=1", "38=20 448=M2 452=7", "38=300 58=x 58=y", "58=x 58=y 58=z"];
    const { otr } = await gate.score(fixLog(tails.map((tail, id) => entry(id, tail))));
    expect(otr.map(({ member, orderVolume }) => [member, orderVolume])).toEqual([
      ["M1", "320"],
      ["M2", "1"],
    ]);
  });

  test.each([116, 117, 118, 1000])("a message is read whole behind %i more fields", async (fields) => {
    const log = fixLog([1, 2].map((id) => entry(id, `${"7= ".repeat(fields)}38=${id}`)));
    expect(await outcome(log)).toMatchObject({ count: 2, volume: 3 });
  });

  test.each([1, 7, 8, 9, 12, 15, 16, 17, 24, 25])(
    "a resend is new if its ExecID of %i bytes differs in any one or two places",
    async (length) => {
      const idWith = (first, second) =>
        Array.from({ length }, (_, at) => (at === first ? "1" : at === second ? "2" : "0")).join("");
      const places = Array.from({ length }, (_, at) => at);
      const ids = [idWith(), ...places.flatMap((first) => places.map((second) => idWith(first, second)))];
      const fills = ids.map((id) => `${HEADER} 43=Y 37=1 17=${id} 150=F 55=OTP 32=1`);
      expect((await outcome(fixLog([...fills, ...fills]))).notice).toBe(
        `FIX messages: ${1 + length ** 2} used, 0 ignored, ${1 + length ** 2} resent and counted once.`,
      );
    },
  );

  test("an order that a table has left open gets a ClOrdID from a FIX log", async () => {
    const row = (id, event, qty, time = "09:30") => `2025-06-02T${time}:00,M1,OTP,${event},${id},27000,${qty}\n`;
    const table = (...rows) => `time,member,instrument,event,order_id,price,qty\n${rows.join("")}`;
    const sources = [
      table(row(1, "new", 1), row(2, "new", 20), row(3, "new", 300), row(4, "new", 4000), row(2, "cancel", "")),
      fixLog([
        ...[1, 3].map((id) => `${HEADER} 37=${id} 11=c${id} 150=D 55=OTP`),
        entry(5, "38=50000"),
        `${HEADER} 37=1 11=c1 150=D 55=OTP 59=1`,
        ...[1, 3].map((id) => `${HEADER} 41=c${id} 150=4`),
      ]),
      table(row(4, "cancel", "", "11:00"), row(5, "cancel", "", "11:00")),
    ].map((source, index) => ({ name: String(index), source }));
    const { otr, findings } = await gate.score(sources);
    expect(otr).toMatchObject([{ orderCount: 10, orderVolume: String(2 * 54_321) }]);
    expect(findings.UNKNOWN_ORDER).toBeUndefined();
  });
});
