// Finds out whether the page can work here. It is a classic script in ES5, since a module may not run at all.
// biome-ignore-all lint/complexity/useArrowFunction: ES5
// biome-ignore-all lint/correctness/noUnusedVariables: in ES5 a catch must name its error

(function () {
  // The build fills this in.
  var DATA = { notice: "" };
  // A module whose one function has a SIMD instruction.
  var SIMD = "\0asm\x01\0\0\0\x01\x05\x01`\0\x01{\x03\x02\x01\0\n\n\x01\b\0A\0\xfd\x0f\xfdb\v";

  function hasModuleWorkers() {
    var isAsked = false;
    var options = Object.defineProperty({}, "type", {
      get: function () {
        isAsked = true;
        // This keeps the worker from starting.
        throw new Error();
      },
    });
    try {
      new Worker("", options);
    } catch (error) {}
    return isAsked;
  }

  // The newest that the page needs: in Safari SIMD, in Chrome color-mix(), and in Firefox module workers.
  function isNewEnough() {
    try {
      return (
        WebAssembly.validate(Uint8Array.from(SIMD, codeOf)) &&
        CSS.supports("color", "color-mix(in srgb, red, red)") &&
        "adoptedStyleSheets" in document &&
        hasModuleWorkers()
      );
    } catch (error) {
      return false;
    }
  }

  function codeOf(letter) {
    return letter.charCodeAt(0);
  }

  if (location.protocol === "file:" || !isNewEnough())
    document.head.appendChild(document.createElement("script")).src = DATA.notice;
})();
