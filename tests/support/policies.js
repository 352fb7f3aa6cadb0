/** Content Security Policies that a library's web server may send with every file. */
export const POLICIES = [
  "default-src 'self' 'wasm-unsafe-eval'",
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
];

/** A list of this many records has a worksheet past 160 KB, which fflate would pack in a worker of its own. */
export const LONG_LIST = 1500;
