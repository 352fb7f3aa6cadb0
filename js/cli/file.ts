import { closeSync, open, openSync, readSync } from "node:fs";
import { Socket } from "node:net";
import { promisify } from "node:util";

/** A file's bytes through one buffer, so each chunk is good only until the next is asked for. */
export function* fileChunks(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, "r");
  const buffer = new Uint8Array(64 * 1024);
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** A file stream would read in a thread, and one that is stalled keeps the process from ending. */
export async function* fifoChunks(path: string): AsyncGenerator<Uint8Array> {
  yield* new Socket({ fd: await promisify(open)(path, "r"), readable: true, writable: false });
}
