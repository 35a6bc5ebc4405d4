// What the live routes use of the model.
export * from "../days.js";
export * from "../index.js";
export * from "../read-order.js";
export * from "../scope.js";
