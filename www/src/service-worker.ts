// Keeps the page for use offline. The page is one file, so no two releases can mix: the host's is taken whenever the
// host answers, and else the last one seen.
const scope = self as unknown as ServiceWorkerGlobalScope;
const PAGE = scope.registration.scope;
const CACHE = `hullcalc ${PAGE}`;
const PATIENCE_MS = 4000;

async function refresh(): Promise<Response> {
  const response = await fetch(`${PAGE}index.html`, { cache: "no-cache" });
  if (!response.ok) throw new Error(`the host answered ${response.status}`);
  // Some hosts redirect index.html to its folder, and a redirected response may not answer a navigation.
  const page = new Response(await response.blob(), { headers: { "Content-Type": "text/html; charset=utf-8" } });
  await caches
    .open(CACHE)
    .then((cache) => cache.put(PAGE, page.clone()))
    .catch(() => undefined);
  return page;
}

async function freshOrKept(fresh: Promise<Response>): Promise<Response> {
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  if (!kept) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.catch(() => kept), late]);
}

scope.addEventListener("install", (event) => event.waitUntil(refresh().then(() => scope.skipWaiting())));
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (event.request.mode !== "navigate" || ![PAGE, `${PAGE}index.html`].includes(origin + pathname)) return;
  const fresh = refresh();
  event.waitUntil(fresh.catch(() => undefined));
  event.respondWith(freshOrKept(fresh));
});
