// Keeping what a form shows tied to what it stands for, as rows and controls are edited, moved and rendered anew.

/** How a row or a box looks now. */
export interface Look {
  anchors: Element[];
  content: string;
}

/** What a row or a box stands for. */
export interface Tied {
  /** Undefined until it is first shown. */
  look?: Look | undefined;
  /** Its place among those of its kind when last seen; undefined once it is gone. */
  rank?: number | undefined;
}

/**
 * Content comes before elements: a framework that keys rows by index removes the first row by
 * shifting values up and dropping the last element.
 */
export function tie<Shown, Kept extends Tied>(looks: Map<Shown, Look>, kept: Kept[]): Map<Shown, Kept> {
  const ties = new Map<Shown, Kept>();
  const free = new Set(kept.filter(({ look }) => look));
  // What is gone comes first, so that what is there wins an element that both have had.
  const goneFirst = [...free].sort((a, b) => (a.rank ?? -1) - (b.rank ?? -1));
  const owners = new Map(goneFirst.flatMap((one) => one.look?.anchors.map((anchor) => [anchor, one] as const) ?? []));
  const byAnchor = ({ anchors }: Look): Kept[] => anchors.flatMap((anchor) => owners.get(anchor) ?? []);
  const steps: ((look: Look) => Kept | undefined)[] = [
    (look) => byAnchor(look).find((one) => free.has(one) && one.look?.content === look.content),
    (look) =>
      look.content === "" && byAnchor(look).length === 0
        ? undefined
        : [...free].find((one) => one.rank !== undefined && one.look?.content === look.content),
    (look) => byAnchor(look).find((one) => free.has(one)),
    (look) => [...free].find((one) => look.content !== "" && one.look?.content === look.content),
  ];
  for (const step of steps) {
    for (const [shown, look] of looks) {
      const found = !ties.has(shown) && step(look);
      if (found && free.delete(found)) ties.set(shown, found);
    }
  }
  return ties;
}

/** If the form now shows these in another order than before, their items trade places in the list. */
export function followOrder<Kept extends Tied, Item>(shown: Kept[], list: Item[], itemOf: (kept: Kept) => Item): void {
  const ranks = shown.flatMap(({ rank }) => rank ?? []);
  if (ranks.every((rank, index) => rank >= (ranks[index - 1] ?? 0))) return;
  const items = shown.map(itemOf).filter((item) => list.includes(item));
  const places = items.map((item) => list.indexOf(item)).sort((a, b) => a - b);
  for (const [index, item] of items.entries()) list[places[index] as number] = item;
}
