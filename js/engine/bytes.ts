// Reads a stream of chunks with a look ahead. A source may reuse its buffer, so what is given out is good
// only until the next call.

export class ByteReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next bytes, which stay unread: at least this many, unless the stream ends first. */
  async peek(least = 1): Promise<Uint8Array> {
    while (this.#held.length < least) {
      const before = this.#held.slice();
      const { done, value } = await this.#chunks.next();
      this.#held = done ? before : joined(before, value);
      if (done) break;
    }
    return this.#held;
  }

  /** Passes over bytes that `peek` has shown. */
  advance(count: number): void {
    this.#held = this.#held.subarray(count);
  }

  /** It waits for no more bytes than it takes to tell, since a pipe may stall. */
  async startsWith(signature: string): Promise<boolean> {
    for (let at = 0; at < signature.length; at++) {
      if ((await this.peek(at + 1))[at] !== signature.charCodeAt(at)) return false;
    }
    return true;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    for (let bytes = await this.peek(); bytes.length > 0; bytes = await this.peek()) {
      this.advance(bytes.length);
      yield bytes;
    }
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
