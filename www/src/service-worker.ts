// Keeps the page for use offline. The page is one file, so no two releases can mix: the host's is taken whenever the
// host gives it, and else the last one seen.
const scope = self as unknown as ServiceWorkerGlobalScope;
const PAGE = scope.registration.scope;
const CACHE = `hullcalc ${PAGE}`;
const HOST_WAIT_MS = 4000;

/**
 * The answer, if it is our page, whole: to the end of its last script. A host may as well answer
 * "200 OK" with a login form, a notice of maintenance or a file that is half uploaded.
 */
async function asPage(response: Response | undefined): Promise<Response> {
  const html = response?.ok ? await response.text() : "";
  const last = html.search(/<script[^>]* id="?hullcalc\b/);
  if (last < 0 || !html.includes("</script>", last)) throw new Error("this is not hullcalc's page");
  // Some hosts redirect index.html to its folder, and a redirected response may not answer a navigation.
  return new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

async function refresh(): Promise<Response> {
  const page = await asPage(await fetch(`${PAGE}index.html`, { cache: "no-cache" }));
  await caches
    .open(CACHE)
    .then((cache) => cache.put(PAGE, page.clone()))
    .catch(() => undefined);
  return page;
}

const kept = (): Promise<Response> => caches.match(PAGE, { cacheName: CACHE }).then(asPage);

/** The host's answer, or the kept copy if that fails or is late. */
function orKept(fromHost: Promise<Response>): Promise<Response> {
  const late = new Promise((resolve) => {
    const timer = setTimeout(resolve, HOST_WAIT_MS);
    fromHost.then(() => clearTimeout(timer)).catch(resolve);
  });
  return Promise.any([fromHost, late.then(kept)]);
}

scope.addEventListener("install", (event) => event.waitUntil(refresh().then(() => scope.skipWaiting())));
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname, search } = new URL(request.url);
  if (request.mode !== "navigate" || request.method !== "GET") return;
  if (![PAGE, `${PAGE}index.html`].includes(origin + pathname)) return;
  // A query may be a step of the host's login, so the host must see it, and its answer must be shown.
  const fromHost = search ? fetch(request) : refresh();
  event.waitUntil(fromHost.catch(() => undefined));
  // With no copy to show, the user gets whatever the host has to say.
  event.respondWith(orKept(fromHost).catch(() => fetch(request)));
});
