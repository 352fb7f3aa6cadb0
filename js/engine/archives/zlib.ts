// The build puts these parts of pako in this file's place, so that a host needs no bundler.
// DecompressionStream will not do: it does not tell where a stream ends, and so where the next file or member begins.

export { Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from "pako";
