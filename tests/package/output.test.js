// The command line among files, pipes, terminals and signals.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { open } from "node:fs/promises";
import { test } from "node:test";
import { findPython } from "../../scripts/system.js";
import { CLI, cli, scratch, TOY } from "../support/records.js";

const linux = { skip: process.platform !== "linux", timeout: 60_000 };
const asRoot = { ...linux, skip: linux.skip || process.getuid() !== 0 };
const file = scratch();
const toy = file("toy.txt", TOY);
const textOf = (name) => readFileSync(file(name), "utf8");

/** In the script, `run` is the command line. */
const shell = (script, before = "") =>
  spawnSync("sh", ["-c", `run() { ${before} "$NODE" "$CLI" "$@"; }; ${script}`], {
    cwd: file(),
    encoding: "utf8",
    env: { ...process.env, NODE: process.execPath, CLI },
  });

test("a short write or a full disk is a failure", linux, () => {
  // The limit on a file's size cuts a write short, as a disk that fills up does.
  for (const script of [
    "ulimit -f 1; run stats toy.txt > cut.txt",
    "ulimit -f 1; run --help > cut.txt",
    "ulimit -f 1; run stats toy.txt -o cut.txt",
    "run check toy.txt > /dev/full",
    "run --version > /dev/full",
  ]) {
    const { status, stderr } = shell(script);
    assert.deepEqual([status, /Cannot write/.test(stderr)], [2, true], script);
  }
});

test("a closed standard error does not stop the output", async () => {
  const child = spawn(process.execPath, [CLI, "convert", "-", "--to", "text", "-o", file("whole.txt")]);
  child.stderr.destroy();
  child.stdin.end(`${TOY}no field\n\n`.repeat(2000));
  assert.deepEqual([await once(child, "exit"), textOf("whole.txt")], [[1, null], Array(2000).fill(TOY).join("\n")]);
});

test("an input is never appended to", linux, () => {
  for (const call of ["toy.txt", "- < toy.txt", "toy.txt -o /dev/stdout"]) {
    const { status, stderr } = shell(`ulimit -f 100; run convert --to text ${call} >> toy.txt`);
    assert.deepEqual([status, /also an input/.test(stderr), textOf("toy.txt")], [2, true, TOY], call);
  }
});

test("ids of files that differ only past 53 bits are told apart", () => {
  const ntfs = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const { statSync } = fs;
    fs.statSync = (path, options) => {
      const [stats, id] = [statSync(path, options), 2n ** 60n + BigInt(String(path).length)];
      return stats && Object.assign(stats, { ino: options?.bigint ? id : Number(id) });
    };
    syncBuiltinESMExports();`;
  const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(ntfs)}` };
  assert.deepEqual(
    [cli(["convert", toy, "-o", file("other.txt", "old")], { env }).status, textOf("other.txt")],
    [0, TOY],
  );
});

test("a descriptor's name writes to that descriptor", linux, () => {
  symlinkSync("/dev/stdout", file("alias"));
  for (const output of ["/dev/stdout >>", "alias >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "/proc/self/fd/1 >>"]) {
    file("log", "earlier\n");
    assert.deepEqual(
      [shell(`run convert toy.txt --to text -o ${output} log`).status, textOf("log")],
      [0, `earlier\n${TOY}`],
    );
  }
  assert.equal(shell("run convert toy.txt --to text -o /dev/fd/3 3>&1 | cat").stdout, TOY);
});

test("a replaced file keeps its mode, whatever the umask", linux, () => {
  for (const mode of [0o664, 0o600]) {
    chmodSync(file("shared.txt", "old"), mode);
    shell("umask 077; run convert toy.txt -o shared.txt");
    assert.deepEqual([statSync(file("shared.txt")).mode & 0o777, textOf("shared.txt")], [mode, TOY]);
  }
});

test("a replaced file keeps its owner, even for a user who may not give files away", asRoot, () => {
  for (const before of ["", "setpriv --bounding-set -chown --inh-caps -chown"]) {
    chownSync(file("theirs.txt", "old"), 1234, 5678);
    const { status, stderr } = shell("run convert toy.txt -o theirs.txt", before);
    const { uid, gid } = statSync(file("theirs.txt"));
    assert.deepEqual([status, uid, gid, textOf("theirs.txt")], [0, 1234, 5678, TOY], stderr);
  }
});

test("links are followed, to a file that is not there yet too", linux, () => {
  mkdirSync(file("deep/er"), { recursive: true });
  symlinkSync("deep/er", file("folder"));
  symlinkSync("../new.txt", file("deep/er/second"));
  symlinkSync("folder/second", file("first.txt"));
  assert.equal(cli(["convert", toy, "-o", file("first.txt")]).status, 0);
  assert.deepEqual([lstatSync(file("first.txt")).isSymbolicLink(), textOf("deep/new.txt")], [true, TOY]);
  symlinkSync("loop.txt", file("loop.txt"));
  assert.match(cli(["convert", toy, "-o", file("loop.txt")]).stderr, /circle/);
});

test("no format can steer a terminal, and JSON keeps its meaning there", linux, () => {
  const title = "a\x1b[2J\x9b\u202eb";
  const subfields = (code, value) => [{ code, value }];
  const fields = [
    { tag: "000", subfields: subfields("x", title) },
    { tag: "001", subfields: subfields("b", "c") },
    { tag: "200", subfields: subfields("a", title) },
  ];
  const input = file("steers.json", JSON.stringify({ fields }));
  const onTerminal = (call) =>
    spawnSync(
      findPython(),
      ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, CLI, ...call.split(" "), input],
      { encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } },
    ).stdout.replaceAll("\r\x1b[K", "");
  for (const call of ["check", "check --format csv", "check --format csv -o /dev/tty", "convert --to iso2709"]) {
    const shown = onTerminal(call);
    assert.ok(shown.includes("a·[2J··b") && !/[^\P{Cc}\r\n]/u.test(shown), JSON.stringify(shown));
  }
  // A warning of the control character comes first.
  const [json] = onTerminal("convert --to json").match(/^\{.*/m);
  assert.deepEqual([/[\x9b\u202e]/.test(json), JSON.parse(json).fields[2].subfields[0].value], [false, title]);
});

test("SIGINT ends it on a stalled FIFO, as input or as output, and leaves no draft", linux, async (t) => {
  const here = scratch();
  const many = file("many.txt", `${TOY}\n`.repeat(5000));
  shell("mkfifo fifo");
  for (const [args, flags] of [
    [[file("fifo"), "-o", here("out.txt")], "w"],
    [[many, "-o", file("fifo")], "r"],
  ]) {
    const child = spawn(process.execPath, [CLI, "convert", "--to", "text", ...args]);
    t.after(() => child.kill("SIGKILL"));
    const otherEnd = await open(file("fifo"), flags);
    await (flags === "r" ? otherEnd.read(Buffer.alloc(1)) : otherEnd.writeFile(readFileSync(many)));
    child.kill("SIGINT");
    assert.deepEqual([await once(child, "exit"), readdirSync(here())], [[null, "SIGINT"], []]);
    await otherEnd.close();
  }
});

test("a refusal ends it while its input is still open", linux, async (t) => {
  shell("mkfifo open");
  for (const name of [file("open"), "-"]) {
    const child = spawn(process.execPath, [CLI, "check", name, "--format", "json"]);
    t.after(() => child.kill("SIGKILL"));
    const writer = name === "-" ? child.stdin : await open(name, "w");
    await writer.write("%PDF-1.7\n");
    assert.deepEqual(await once(child, "exit"), [2, null]);
    await writer.close?.();
  }
});
