import "reflect-metadata";
import { createReadStream } from "node:fs";
import {
  AsciiParser,
  DITokens,
  type ElasticBuffer,
  EmptyLogFactory,
  type IJsFixConfig,
  type ISessionDescription,
  SessionContainer,
} from "jspurefix";

const SOH = 0x01;
const SESSION = {
  application: { type: "initiator", name: "bench", protocol: "ascii", dictionary: "qf44" },
  BeginString: "FIX.4.4",
};

/** Loads the dictionary, and gives a function that only parses a log and counts its messages. */
export async function openJspurefix(): Promise<(path: string) => Promise<number>> {
  const container = new SessionContainer();
  container.registerGlobal(new EmptyLogFactory());
  const config = (await container.makeSystem(SESSION as ISessionDescription)).resolve<IJsFixConfig>(
    DITokens.IJsFixConfig,
  );
  config.delimiter = config.logDelimiter = SOH;
  return (path) =>
    new Promise((resolve, reject) => {
      let messages = 0;
      const parser = new AsciiParser(
        config,
        createReadStream(path),
        config.sessionContainer.resolve<ElasticBuffer>(DITokens.ParseBuffer),
      );
      parser
        .on("msg", () => messages++)
        .on("error", reject)
        .on("done", () => resolve(messages));
    });
}
