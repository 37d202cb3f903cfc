import type { Handover, Running } from "./handover";
import { Widget } from "./widget";

/** The entry of `widget/chat.js`: all of the widget that a mere page view does not need. */
export function start(handover: Handover): Running {
  return new Widget(handover);
}
