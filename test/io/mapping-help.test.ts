import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../support/engines.js";
import { sumsOf, tableOf } from "../support/sums.js";

const configIn = ({ message }) => JSON.parse(message.slice(message.indexOf("\n{")));

describe.each(ENGINES)("a first try at an unknown export on the $engine engine", async ({ createGate }) => {
  const gate = await createGate();
  const errorOf = (source, options) =>
    gate.score(source, options).then(
      () => expect.unreachable(),
      (error) => error,
    );

  test("names every column and word, and the filled-in configuration reads the file", async () => {
    const rows = [
      "10:00:00,M1,OTP,N,7,K,27000,100,x",
      "10:00:01,M1,OTP,AM,7,K,27000,50,y",
      "10:00:02,M1,OTP,DL,7,EL,,,z",
    ];
    const log = tableOf("Stamp,BrokerCd,Paper,Op,Ref,Way,LimitPrc,OrdVol,Desk", ...rows);
    const config = configIn(await errorOf(log));
    expect(config).toEqual({
      columns: {
        Stamp: "time",
        BrokerCd: "member",
        Paper: "instrument",
        Op: "event",
        Ref: "order_id",
        Way: "side",
        LimitPrc: "price",
        OrdVol: "qty",
        Desk: null,
      },
      values: { event: { N: "?", AM: "?", DL: "?" }, side: { K: "?", EL: "?" } },
    });
    await expect(createGate(config)).rejects.toThrow(/values\.event\.N/);
    const values = { event: { N: "new", AM: "modify", DL: "cancel" }, side: { K: "buy", EL: "sell" } };
    expect(sumsOf(await (await createGate({ ...config, values })).score(log))).toEqual({ "M1 OTP": [4, 0, 250, 0] });
  });

  const HEADER = "time,member,instrument,event,side,qty";
  const long = tableOf(
    HEADER,
    ...Array(9000).fill("10:00:00,M1,OTP,new,buy,1"),
    "10:00:00,M1,OTP,N,K,1",
    ...Array(30_000).fill("10:00:00,M1,OTP,new,buy,1"),
    "10:00:01,M1,OTP,Zap,buy,1",
  );

  test.each([
    ["a text", () => long],
    ["a stream", () => Readable.from([Buffer.from(long)])],
  ])("finds the words far down %s, and still names the first one's place", async (_, sourceOf) => {
    const error = await errorOf(sourceOf());
    expect(error).toMatchObject({ name: "InputError", line: 9002, column: "event" });
    expect(configIn(error)).toEqual({ values: { event: { N: "?", Zap: "?" }, side: { K: "?" } } });
  });

  test("leaves out what is mapped already", async () => {
    const log = tableOf(`${HEADER},Desk`, "10:00:00,M1,OTP,N,buy,1,x", "10:00:00,M1,OTP,Q,buy,1,x");
    const error = await errorOf(log, { columns: { Desk: null }, values: { event: { N: "new" } } });
    expect(configIn(error)).toEqual({ values: { event: { Q: "?" } } });
  });

  test("does the same for JSON Lines", async () => {
    const line = (op) => JSON.stringify({ when: "2025-06-02T10:00:00", member: "M1", instrument: "OTP", op });
    const config = configIn(await errorOf(`${line("new")}\n${line("X")}\n`));
    expect(config).toEqual({ columns: { when: "time", op: "event" }, values: { event: { X: "?" } } });
  });

  test("a table that is read with no quantities says so", async () => {
    const { notices } = await gate.score(tableOf("time,member,instrument,event,Stk", "10:00:00,M1,OTP,new,100"));
    expect(notices).toContainEqual(expect.stringContaining("volumes are 0"));
  });
});
