// The page's steps in the browser's history. The address's fragment says what is shown.

/** Going to where one is adds no step. */
export function go(hash: string): void {
  if (location.hash !== hash) history.pushState({ from: location.hash }, "", hash);
  dispatchEvent(new Event("hashchange"));
}

/** Leaves no step behind. */
export function replace(hash: string): void {
  history.replaceState(history.state, "", hash);
  dispatchEvent(new Event("hashchange"));
}

/** Where `go` came here from, if it did. */
export function cameFrom(): string | undefined {
  return history.state?.from;
}
