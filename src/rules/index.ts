// What the bindings may use of this folder.
export * from "./catalog/catalog.js";
export * from "./catalog/instrument-changes.js";
export * from "./catalog/known.js";
export * from "./catalog/load.js";
export * from "./catalog/parsed.js";
export * from "./catalog/party-names.js";
export * from "./catalog/types.js";
export * from "./config/index.js";
export * from "./config/merge.js";
export * from "./config/values.js";
export { nearbyVenueClassOf } from "./nearby-venues.js";
export * from "./rulebooks/diff.js";
export * from "./rulebooks/types.js";
export { venueClassOf } from "./venues.js";
