// The first message is the compiled engine, which answers all later ones.
import { initSync, serve } from "../../wasm/hullcalc.js";

self.addEventListener(
  "message",
  (event: MessageEvent<WebAssembly.Module>) => {
    initSync({ module: event.data });
    serve();
  },
  { once: true },
);
