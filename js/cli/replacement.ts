// A file that appears whole or not at all, with the mode and the owner of the one that it replaces.

import { randomUUID } from "node:crypto";
import {
  type BigIntStats,
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, sep } from "node:path";
import { fileChunks } from "./file.js";
import type { Sink } from "./sink.js";

export function replacement(target: string, existing: BigIntStats | undefined): Sink {
  const draft = `${dirname(target)}${sep}.comarc-rules.${randomUUID().slice(0, 8)}.tmp`;
  const discard = (): void => rmSync(draft, { force: true });
  // Only a draft needs these. Without them a signal ends the process even while a write is stalled.
  process.once("exit", discard);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      discard();
      // `process.exit` would wait for a thread that is stalled on a FIFO.
      process.kill(process.pid, signal);
    });
  }

  const descriptor = openSync(draft, "wx", existing ? 0o600 : 0o666);
  return {
    isTerminal: false,
    write: (bytes) => writeFileSync(descriptor, bytes),
    commit() {
      const canReplace = !existing || takeOver(descriptor, existing);
      fsyncSync(descriptor);
      closeSync(descriptor);
      if (canReplace) renameSync(draft, target);
      else copyInto(target, draft);
    },
    discard,
  };
}

/** False if the draft cannot be given that owner and mode, as when the file is a colleague's. */
function takeOver(descriptor: number, { uid, gid, mode }: BigIntStats): boolean {
  const own = fstatSync(descriptor, { bigint: true });
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, Number(uid), Number(gid));
    if (own.mode !== mode) fchmodSync(descriptor, Number(mode) & 0o7777);
    return true;
  } catch {
    return false;
  }
}

function copyInto(target: string, draft: string): void {
  const descriptor = openSync(target, "w");
  for (const chunk of fileChunks(draft)) writeFileSync(descriptor, chunk);
  fsyncSync(descriptor);
  closeSync(descriptor);
}
