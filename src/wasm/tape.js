// Rebuilds what tape.rs has written.

const [NULL, FALSE, NUMBER, STRING, LIST, OBJECT, END, KEY, NEW_KEY] = [0, 1, 3, 4, 5, 6, 7, 8, 9];

/** @type {string[]} the mirror of the key slots in tape.rs */
const keys = [];

/**
 * @param {Uint32Array} steps each an operation in its low four bits, and an argument above them
 * @param {string} text all strings, one after another
 * @returns {unknown}
 */
export function rebuild(steps, text) {
  let at = 0;
  let taken = 0;
  const next = () => steps[at++] ?? END;
  const take = (/** @type {number} */ step) => {
    const start = taken;
    taken += step >>> 4;
    return text.slice(start, taken);
  };

  /** A struct's key has a slot; a map's is a value. @type {(step: number) => string} */
  function key(step) {
    if ((step & 15) === KEY) return keys[step >>> 4] ?? "";
    if ((step & 15) !== NEW_KEY) return String(value(step));
    // A name that has been a property once is quicker to store by than a fresh slice.
    const [name = ""] = Object.keys({ [take(next())]: 0 });
    keys[step >>> 4] = name;
    return name;
  }

  /** @type {(step: number) => unknown} */
  function value(step) {
    switch (step & 15) {
      case STRING:
        return take(step);
      case NUMBER:
        return (step >>> 4) * 2 ** 32 + next();
      case LIST: {
        const list = [];
        for (let item = next(); item !== END; item = next()) list.push(value(item));
        return list;
      }
      case OBJECT: {
        /** @type {Record<string, unknown>} */
        const object = {};
        for (let name = next(); name !== END; name = next()) object[key(name)] = value(next());
        return object;
      }
      default:
        return step === NULL ? null : step !== FALSE;
    }
  }
  return value(next());
}
