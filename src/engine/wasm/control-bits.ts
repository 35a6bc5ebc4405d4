import type { OrderControls } from "../../model/controls.js";
import { ControlBits } from "./constants.js";

/** An order's controls as the kernel takes them. A percentage has two decimals at most, so rounding is exact. */
export function controlBitsOf(controls: OrderControls | undefined): number {
  if (!controls) return 0;
  const { collarPercent, forbiddenBy, unchecked } = controls;
  const basisPoints = collarPercent === undefined ? 0 : Math.round(Number(collarPercent) * 100);
  return basisPoints | (forbiddenBy ? ControlBits.Forbidden : 0) | (unchecked ? ControlBits.Unchecked : 0);
}
