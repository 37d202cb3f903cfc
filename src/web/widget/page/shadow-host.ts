import launcherStyles from "../view/launcher.css" with { type: "text" };
import { addStyles } from "./styles";

/** To the page these look like keys pressed outside any field, or clicks outside its modal, and it would act on them. */
const PRIVATE_EVENTS = ["keydown", "keyup", "keypress", "paste", "pointerdown", "mousedown", "mouseup", "click"];

/** An element that holds `root` out of reach of the page's styles and handlers. */
export function shadowHost(root: HTMLElement, styles = ""): HTMLElement {
  for (const type of PRIVATE_EVENTS) root.addEventListener(type, (event) => event.stopPropagation());
  const host = document.createElement("porch-chat");
  const shadow = host.attachShadow({ mode: "open" });
  addStyles(shadow, launcherStyles + styles);
  shadow.append(root);
  return host;
}
