import * as v from "valibot";
import { TOPICS } from "../../model/topics.js";
import { MARKETS } from "../../model/vocabulary.js";
import { RULEBOOK_FORMAT, type Rulebook } from "../rulebooks/types.js";
import { ascends, IDENTITY, listRule, MAX_WHOLE, OPTIONAL_PARAMETERS, PARAMETERS, tickTable } from "./parameters.js";
import {
  currency,
  date,
  each,
  flag,
  list,
  map,
  nonNegative,
  positive,
  quantity,
  strict,
  text,
  whole,
  word,
} from "./values.js";

const LAYER = { ...OPTIONAL_PARAMETERS, assumed: v.optional(list(text)) };
const { dealTick, extendedMultiple, combinationRules, phaseRules, pricing, otrCount, otrVolume, otrVolumeUnit } =
  PARAMETERS;

const weight = whole(0, 100);
const byEvent = strict({ new: weight, modify: weight, trigger: weight, cancel: weight });
const weights = strict({ plain: byEvent, stop: byEvent, quote: byEvent, iocCancel: weight });

const sanctions = strict({
  countedAs: word(MARKETS),
  graceDays: whole(0, 366),
  graceAction: word(["warning", "recorded"]),
  laterAction: word(["fine", "sanctionable"]),
  fineHuf: whole(0, MAX_WHOLE),
});

const liquidityBands = v.pipe(
  list(strict({ fromDailyTrades: whole(0, MAX_WHOLE), ticks: tickTable })),
  listRule(
    (bands) =>
      !bands[0]?.fromDailyTrades && ascends(bands, (earlier, later) => earlier.fromDailyTrades - later.fromDailyTrades),
    "give the bands in rising order of daily trades, the first from 0",
  ),
);

export const rulebookSchema = strict({
  format: word([RULEBOOK_FORMAT]),
  market: word(MARKETS),
  resolution: text,
  from: date,
  sections: strict(each(TOPICS, v.optional(text))),
  maxValueHuf: positive,
  maxQty: v.optional(quantity),
  negotiatedMins: map(currency, nonNegative),
  auditTrail: word(["cash", "derivatives"]),
  uncheckedUnlessDeclared: flag,
  weights,
  sanctions,
  defaults: strict({ ...LAYER, dealTick, extendedMultiple, combinationRules, phaseRules }),
  models: list(strict({ ...LAYER, model: text })),
  groups: list(strict({ group: text, name: text, ...LAYER, pricing, otrCount, otrVolume, otrVolumeUnit })),
  liquidityBands,
  instruments: list(strict({ ...IDENTITY, group: text, ...LAYER })),
}) satisfies v.GenericSchema<unknown, Rulebook>;
