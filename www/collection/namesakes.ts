// Files of one name, as two branches' `export.mrc` are.

import type { FileEntry } from "./session.js";

/** The file, or the same bytes as `export (2).mrc` if its name is taken, so that lists and sheets tell them apart. */
export function withFreeName(file: File, taken: string[]): File {
  let { name } = file;
  for (let copy = 2; taken.includes(name); copy++) name = file.name.replace(/(\.[a-z]\w*)*$/i, ` (${copy})$&`);
  return name === file.name ? file : new File([file], name, { lastModified: file.lastModified });
}

/** The entry that a file which is chosen again had. Where it has no namesake, it may have changed since. */
export function entryFor({ name, size }: File, entries: FileEntry[]): FileEntry | undefined {
  const namesakes = entries.filter((entry) => entry.name === name);
  return namesakes.length === 1 ? namesakes[0] : namesakes.find((entry) => entry.size === size);
}
