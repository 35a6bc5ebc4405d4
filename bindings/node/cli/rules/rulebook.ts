import type { Market } from "../../../../src/model/index.js";
import { parseRulebook } from "../../../../src/rules/index.js";
import type { SharedFlags } from "../flags.js";
import { withOutput } from "../output.js";
import { loadTools, readableJson, writeListing } from "./listing.js";

export async function listRulebooks(flags: SharedFlags): Promise<void> {
  const versions = (await loadTools(flags)).rulebooks();
  const rows = versions.map(({ market, from, resolution }) => [market, from, resolution]);
  await writeListing({ json: versions, columns: ["market", "from", "resolution"], rows }, flags);
}

export async function exportRulebooks(markets: Market[], flags: SharedFlags & { date?: string }): Promise<void> {
  const tools = await loadTools(flags);
  // Parsing puts the keys in the schema's order, which is the order to read them in.
  const rulebooks = markets.map((market) => parseRulebook(tools.exportRulebook(market, { time: flags.date })));
  await withOutput(flags, [], (output) => output.write(`${readableJson({ rulebooks })}\n`));
}
