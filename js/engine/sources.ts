// Any source as chunks of bytes.

import type { Source } from "./types.js";

/** Small enough to stay in the processor's cache while the engine reads it. */
const CHUNK = 64 * 1024;

/** What is used of a Node stream. */
interface Readable {
  readableEnded: boolean;
  on(event: "error", listener: () => void): void;
  destroy(): void;
}

export interface OpenSource {
  size: number | null;
  wasString: boolean;
  chunks(signal: AbortSignal | undefined): AsyncIterable<Uint8Array>;
}

/**
 * Takes charge of the sources of a call, and gives the function that closes them. A Node stream that fails while it
 * waits its turn would end the process. With a listener it keeps the error, and throws it when it is read.
 */
export function hold(sources: readonly Source[]): () => void {
  const objects = sources.map((source) => Object(source));
  for (const object of objects) if (isNodeStream(object)) object.on("error", () => {});
  return () => {
    // Not awaited: a stalled source would never answer.
    for (const object of objects.splice(0)) close(object).catch(() => {});
  };
}

function isNodeStream(object: Partial<Readable>): object is Readable {
  return typeof object.on === "function" && typeof object.destroy === "function";
}

async function close(object: Partial<Readable & ReadableStream & AsyncGenerator>): Promise<void> {
  if (object.cancel) await object.cancel();
  else if (object.return) await object.return(undefined);
  // One that has ended may be a socket on which the answer is still to be written.
  else if (isNodeStream(object) && !object.readableEnded) object.destroy();
}

export function openSource(source: Source): OpenSource {
  const wasString = typeof source === "string";
  const bytes = asBytes(wasString ? new TextEncoder().encode(source) : source);
  if (bytes) return { size: bytes.length, wasString, chunks: (signal) => sliced([bytes].values(), signal) };

  const object = Object(source);
  if (object.readableEnded || object.locked)
    throw new TypeError("This stream has been read. Open the file again for another pass.");
  if (typeof object.stream === "function" && typeof object.size === "number") {
    return { size: object.size, wasString, chunks: (signal) => sliced(readerOf(object.stream()), signal) };
  }
  if (typeof object.getReader === "function") {
    return { size: null, wasString, chunks: (signal) => sliced(readerOf(object), signal) };
  }
  const iterate = object[Symbol.asyncIterator] ?? (Array.isArray(source) ? undefined : object[Symbol.iterator]);
  if (iterate) return { size: null, wasString, chunks: (signal) => sliced(iterate.call(source), signal) };
  throw new TypeError("A source must be a string, bytes, a Blob, a ReadableStream or an async iterable of bytes.");
}

function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // By its tag, since a buffer from a frame or a test runner's sandbox is no instance of ours.
  const isBuffer = /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

type Chunks = Iterator<unknown> | AsyncIterator<unknown>;

/** Not every browser can iterate a stream. */
function readerOf(stream: ReadableStream): Chunks {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: async () => ({ done: true, value: await reader.cancel() }),
  };
}

async function* sliced(chunks: Chunks, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  try {
    for (;;) {
      const { done, value } = await unlessAborted(chunks.next(), signal);
      if (done) return;
      const bytes = asBytes(value);
      if (!bytes) throw new TypeError("A source's chunks must be bytes. Do not set an encoding on the stream.");
      for (let start = 0; start < bytes.length; start += CHUNK) yield bytes.subarray(start, start + CHUNK);
    }
  } finally {
    // Not awaited: a stalled source would never answer.
    Promise.resolve(chunks.return?.()).catch(() => {});
  }
}

async function unlessAborted<T>(pending: T | Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return pending;
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(signal.reason);
  });
  signal.addEventListener("abort", abort);
  if (signal.aborted) abort();
  try {
    return await Promise.race([aborted, pending]);
  } finally {
    signal.removeEventListener("abort", abort);
  }
}
