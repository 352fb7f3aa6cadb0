import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, sep } from "node:path";

/** Linux's own limit. */
const MOST_LINKS = 40;
const DESCRIPTORS = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd$`);

/**
 * Where a path's links lead, whether or not a file is there. A name such as `/dev/stdout` gives its descriptor: the
 * file behind that is the shell's, which may have opened it for appending.
 */
export function follow(file: string): string | number {
  let path = file;
  for (let links = 0; links <= MOST_LINKS; links++) {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats || stats.isDirectory() || (process.platform === "win32" && !stats.isSymbolicLink())) return path;
    const folder = realpathSync.native(dirname(path));
    if (DESCRIPTORS.test(folder)) return Number(basename(path));
    if (!stats.isSymbolicLink()) return path;
    const link = readlinkSync(path);
    // Not `join`, which would resolve a `..` without following the link before it.
    path = isAbsolute(link) ? link : folder + sep + link;
  }
  throw new Error("Its links lead in a circle.");
}
