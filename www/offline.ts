// Lets the page be reloaded without a connection. Browsers allow that only over HTTPS and on localhost.

export function keepForOffline(): void {
  // Without it, the page still works for as long as its tab is open.
  if (import.meta.env.PROD) navigator.serviceWorker?.register("service-worker.js").catch(() => {});
}
