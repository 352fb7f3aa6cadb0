import { spawnSync } from "node:child_process";
import { findPython } from "../../scripts/system.js";

const SCRIPT = `import base64, io, json, sys, zipfile
files, options = json.load(sys.stdin)
class Pipe(io.RawIOBase):
    def write(self, data): return sys.stdout.buffer.write(data)
target = Pipe() if options.get("streamed") else io.BytesIO()
if options.get("zip64"): zipfile.ZIP_FILECOUNT_LIMIT = 0
with zipfile.ZipFile(target, "w", getattr(zipfile, "ZIP_" + options.get("method", "DEFLATED"))) as archive:
    archive.comment = b"PK a comment"
    for name, content in files:
        with archive.open(name, "w", force_zip64=options.get("zip64", False)) as file: file.write(base64.b64decode(content))
if not options.get("streamed"): sys.stdout.buffer.write(target.getvalue())`;

/** A zip as Python writes it. One that is `streamed` has each file's size after the file. */
export function zipOf(files, options = {}) {
  const encoded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  const input = JSON.stringify([encoded, options]);
  const { stdout, stderr, status } = spawnSync(findPython(), ["-c", SCRIPT], { input, maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(stderr.toString());
  return stdout;
}
