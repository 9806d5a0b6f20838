// Keeps the hosted page and its engine, so that it opens with no network.
//
// It knows no build. At each visit it asks the host for the page, and keeps that page only once it has the engine that
// the page names. So a visitor gets a new build at once, and never the page of one build with the engine of another.

/** The few parts of a service worker's scope that are used. TypeScript cannot load its types beside the page's. */
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

/** On a network that is slower than this, the page that was kept is shown, and the new one waits for the next visit. */
const PATIENCE_MS = 3000;

const FOLDER = self.registration.scope;
const PAGE = `${FOLDER}index.html`;
/** The notices end the page. Its script, which can write a page, has a closing tag too. */
const WHOLE = /id="graunt-notices">Graunt.*<\/html>/s;
/** Copies in several folders of one host each have their own. */
const openCache = () => caches.open(`graunt ${FOLDER}`);

async function engineOf(page: Response | undefined): Promise<string | undefined> {
  const name = (await page?.clone().text())?.match(/name="graunt-engine-file" content="([\w.-]+)"/)?.[1];
  return name && FOLDER + name;
}

/** Asks the host even where the browser has a copy. The answer is made anew, as a page may not come by a redirect. */
async function fetchWhole(url: string): Promise<Response> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url} gave HTTP status ${response.status}.`);
  const headers = new Headers(response.headers);
  for (const name of ["content-encoding", "content-length", "vary"]) headers.delete(name);
  return new Response(await response.blob(), { headers });
}

/** A host may answer for a missing file with a page, and an upload may be half done. Gzip checks every byte. */
async function fetchEngine(url: string): Promise<Response> {
  const response = await fetchWhole(url);
  const content = await response.clone().blob();
  const unpackedByHost = (await content.slice(0, 4).text()) === "\0asm";
  if (!unpackedByHost) await content.stream().pipeThrough(new DecompressionStream("gzip")).pipeTo(new WritableStream());
  return response;
}

/** Returns the host's page, after keeping it with its engine. It fails, and changes nothing, unless both are whole. */
async function update(): Promise<Response> {
  const [cache, page] = await Promise.all([openCache(), fetchWhole(PAGE)]);
  const text = await page.clone().text();
  const engine = await engineOf(page);
  if (engine ? !WHOLE.test(text) : !text) throw new Error(`${PAGE} is cut short.`);
  // Something other than Graunt is there now, such as a request to sign in.
  if (!engine) return page;
  if (!(await kept(engine))) {
    await cache.put(engine, await fetchEngine(engine));
    // The engine before this one stays, for a tab that is still open.
    const wanted = [PAGE, engine, await engineOf(await kept(PAGE))];
    for (const key of await cache.keys()) if (!wanted.includes(key.url)) await cache.delete(key);
  }
  await cache.put(PAGE, page.clone());
  return page;
}

async function kept(url: string): Promise<Response | undefined> {
  return (await openCache()).match(url);
}

async function servePage(event: WorkerEvent): Promise<Response> {
  const fresh = update().catch(() => undefined);
  event.waitUntil(fresh);
  const patience = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([fresh, patience])) ?? (await kept(PAGE).catch(() => undefined)) ?? fetch(event.request);
}

async function serveEngine(request: Request): Promise<Response> {
  return (await kept(request.url).catch(() => undefined)) ?? fetch(request);
}

// Where this first attempt fails, the next visit makes another.
self.addEventListener("install", (event) => event.waitUntil(Promise.allSettled([update(), self.skipWaiting()])));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, "");
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && (url === FOLDER || url === PAGE)) event.respondWith(servePage(event));
  else if (url.endsWith(".wasm.gz")) event.respondWith(serveEngine(request));
});

export {};
