import type { OrderControls } from "../../model/controls.js";
import { ControlBits } from "./constants.js";

let latestCollar = { percent: "0", basisPoints: 0 };

/** An order's controls as the kernel takes them. A percentage has two decimals at most, so rounding is exact. */
export function controlBitsOf(controls: OrderControls | undefined): number {
  if (!controls) return 0;
  const { collarPercent: percent = "0", forbiddenBy, unchecked } = controls;
  if (percent !== latestCollar.percent) latestCollar = { percent, basisPoints: Math.round(Number(percent) * 100) };
  const { basisPoints } = latestCollar;
  return basisPoints | (forbiddenBy ? ControlBits.Forbidden : 0) | (unchecked ? ControlBits.Unchecked : 0);
}
