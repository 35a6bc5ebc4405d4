import type { Defaults, Group, Identity, Layer, Rulebook } from "../rulebooks/types.js";
import { merged, type Placement } from "./directory.js";

export type Settings = Defaults & Omit<Group, "name"> & Identity & { currency: string };

export type Origin = "resolution" | "assumed" | "configuration";

/** An instrument's parameters on one day, before prices, rates and the calendar are joined in. */
export interface Profile {
  book: Rulebook;
  groupName: string;
  settings: Settings;
  /** Who gave the last word on any of these parameters. */
  originOf(...keys: (keyof Settings)[]): Origin | undefined;
  /** The `from` of the configuration's entry that gave the last word on this one, if it has one. */
  dateOf(key: keyof Settings): string | undefined;
}

const TICK_KEYS = ["liquidityBand", "tick", "ticks"] as const;

export function profileOf(
  symbol: string,
  { book, group, groupName, fromRulebook, fromConfig }: Placement,
): Profile | undefined {
  const stated: Partial<Settings>[] = [...fromRulebook, ...fromConfig];
  const modelName = stated.findLast(({ model }) => model)?.model;
  const layers: Partial<Settings>[] = [...book.models.filter(({ model }) => model === modelName), ...stated];
  const lastToGive = (keys: readonly (keyof Settings)[]) =>
    layers.findLast((layer) => keys.some((key) => layer[key] !== undefined));

  const settings = merged<Settings>([...layers, { symbol, group }]);
  if (!settings.currency) return undefined;
  const ticksGiver: Layer = lastToGive(TICK_KEYS) ?? {};
  for (const key of TICK_KEYS) if (ticksGiver[key] === undefined) delete settings[key];

  function originOf(...keys: (keyof Settings)[]): Origin | undefined {
    const layer = lastToGive(keys);
    if (!layer) return undefined;
    if (keys.some((key) => layer.assumed?.includes(key))) return "assumed";
    return fromConfig.some((entry) => entry === layer) ? "configuration" : "resolution";
  }
  const dateOf = (key: keyof Settings) => fromConfig.find((entry) => entry === lastToGive([key]))?.from;
  return { book, groupName, settings, originOf, dateOf };
}
