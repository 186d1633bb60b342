// The page without a network: kept by a service worker, or saved as one file.
import { download } from "../ui/files.ts";

/** The page as it came. This module runs before anything is drawn into it. */
const pristine = `<!doctype html>\n${document.documentElement.outerHTML}`;

export const downloadPage = (): void => download("hullcalc.html", pristine, "text/html");

export function keepForOffline(): void {
  // A saved copy under another name has no service worker beside it.
  if (!location.protocol.startsWith("http") || !/\/(index\.html)?$/.test(location.pathname)) return;
  try {
    navigator.serviceWorker.register("service-worker.js").catch(() => undefined);
  } catch {
    // Where service workers are missing or blocked, the page works all the same while it is online.
  }
}
