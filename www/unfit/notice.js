// Says why the page cannot work here, in place of the page. It is in ES5, and needs neither the engine nor the styles.
// biome-ignore-all lint/complexity/useArrowFunction: ES5
// biome-ignore-all lint/correctness/noUnusedVariables: in ES5 a catch must name its error

(function () {
  // The build fills this in.
  var DATA = { tags: {}, words: {} };

  function chosenTag() {
    try {
      return JSON.parse(localStorage.getItem("comarc-rules:settings")).locale;
    } catch (error) {
      return "";
    }
  }

  // As in the engine, the longest beginning of a tag decides.
  function localeOf(tag) {
    var subtags = String(tag).toLowerCase().split(/[-_]/);
    while (subtags.length > 0 && typeof DATA.tags[subtags.join("-")] !== "string") subtags.pop();
    return DATA.tags[subtags.join("-")];
  }

  var wanted = [chosenTag()].concat(navigator.languages || navigator.language, "en");
  var locale = wanted.map(localeOf).filter(Boolean)[0];
  var main = document.createElement("main");
  var notice = main.appendChild(document.createElement("p"));
  notice.className = "notice problem";
  notice.lang = locale;
  notice.setAttribute("role", "alert");
  notice.textContent = DATA.words[locale][location.protocol === "file:" ? "openedAsFile" : "browserTooOld"];
  // Hidden and not removed, since the page's module may be running.
  [].forEach.call(document.querySelectorAll("nav, .preferences, main, footer"), function (part) {
    part.style.display = "none";
  });
  document.body.appendChild(main);
})();
