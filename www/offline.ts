// Lets the page be reloaded without a connection. Browsers allow that only over HTTPS and on localhost.

/** It is called again when a language has been fetched, since only the languages in use are kept. */
export async function keepForOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    await navigator.serviceWorker.register("service-worker.js");
    const { serviceWorker } = navigator;
    const tell = (): void =>
      serviceWorker.controller?.postMessage(performance.getEntriesByType("resource").map(({ name }) => name));
    // After an update, it is the new worker that knows the files' new names.
    serviceWorker.oncontrollerchange = tell;
    tell();
  } catch {
    // The page still works for as long as its tab is open.
  }
}
