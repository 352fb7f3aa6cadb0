// Keeps a copy of the page's own files, for when the server cannot be reached. The build fills in their names.

const FILES = { always: [], languages: [] };
const CACHE = `comarc-rules ${self.registration.scope}`;
const [ALWAYS, LANGUAGES] = Object.values(FILES).map((names) => names.map((name) => new URL(name, self.location).href));
const KNOWN = new Set([...ALWAYS, ...LANGUAGES]);

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
// The page names the files that it has fetched.
self.addEventListener("message", (event) => event.waitUntil(keep(LANGUAGES.filter((it) => event.data.includes(it)))));

// The server is always asked first, so a newer page is never hidden by the copy.
self.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  if (KNOWN.has(address)) event.respondWith(fetch(event.request).catch(() => copyOf(address)));
});

async function copyOf(address) {
  return (await caches.match(address, { cacheName: CACHE, ignoreVary: true })) ?? Response.error();
}

async function keep(addresses) {
  const cache = await caches.open(CACHE);
  await cache.addAll(addresses.map((address) => new Request(address, { cache: "no-cache" })));
}

async function install() {
  await keep(ALWAYS);
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) if (!KNOWN.has(request.url)) await cache.delete(request);
  await self.skipWaiting();
}
