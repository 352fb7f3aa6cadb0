// The only part of this folder that is loaded before an archive is met.

import type { ByteReader } from "../bytes.js";

export async function archiveKind(reader: ByteReader): Promise<"gzip" | "zip" | undefined> {
  if (await reader.startsWith("\x1f\x8b\x08")) return "gzip";
  // A file, the end of an empty archive, or the mark of one that may have several parts.
  for (const signature of ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"]) {
    if (await reader.startsWith(signature)) return "zip";
  }
  return undefined;
}
