import { Loader } from "./loader/loader";
import type { PorchApi, PorchCall } from "./public-api";

function install(script: HTMLScriptElement | null, queued: PorchCall[]): void {
  const appId = script?.dataset.appId?.trim().toLowerCase();
  if (!script || !appId) {
    console.error("Porch: the script tag needs a data-app-id attribute.");
    return;
  }
  const widget = new Loader({ appId, porchUrl: new URL(".", script.src).href.slice(0, -1) }, script.dataset.lang);
  const api: PorchApi = {
    open: () => widget.setOpen(true),
    close: () => widget.setOpen(false),
    hide: () => widget.setHidden(true),
    show: () => widget.setHidden(false),
    on: (name, listener) => widget.on(name, listener),
    identify: (identity) => widget.person.identify(identity),
    reset: () => widget.person.reset(),
    push(...calls) {
      for (const [name, ...values] of calls) {
        try {
          Reflect.apply(api[name], api, values);
        } catch (error) {
          console.error(`Porch: the call "${name}" failed.`, error);
        }
      }
    },
  };
  window.Porch = api;
  if ("open" in script.dataset) widget.setOpen(!matchMedia("(max-width: 900px)").matches, false);
  api.push(...queued);
  void widget.begin();
}

// A second copy of the script finds the first one's API here, and leaves it be.
const existing = window.Porch;
if (!existing || !("identify" in existing)) {
  const script = document.currentScript ?? document.querySelector("script[data-app-id][src*='widget.js']");
  install(script as HTMLScriptElement | null, Array.isArray(existing) ? existing : []);
}
