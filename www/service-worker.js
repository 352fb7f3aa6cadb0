// Keeps a copy of the page's own files, for when the server cannot be reached. The build fills in their names.

const FILES = ["./"];
const CACHE = `comarc-rules ${self.registration.scope}`;
const KEPT = new Set(FILES.map((name) => new URL(name, self.location).href));

self.addEventListener("install", (event) => event.waitUntil(keep()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// The server is always asked first, so a newer page is never hidden by the copy.
self.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  if (!KEPT.has(address)) return;
  event.respondWith(
    fetch(event.request).catch(
      async () => (await caches.match(address, { cacheName: CACHE, ignoreVary: true })) ?? Response.error(),
    ),
  );
});

async function keep() {
  const cache = await caches.open(CACHE);
  await cache.addAll([...KEPT].map((address) => new Request(address, { cache: "no-cache" })));
  for (const request of await cache.keys()) if (!KEPT.has(request.url)) await cache.delete(request);
  await self.skipWaiting();
}
