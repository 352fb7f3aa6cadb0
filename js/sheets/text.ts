// Which texts an English, Slovenian or Serbian Excel reads as something else. It errs towards yes, which costs nothing.

const MONTHS = `january february march april may june july august september october november december
  januarja februarja marca marec aprila maja junija julija avgusta septembra septembar oktobra oktober oktobar
  novembra novembar decembra decembar januara februara marta juna jula
  јануара фебруара марта априла маја јуна јунија јула јулија августа септембар септембра октобар октобра
  новембар новембра децембар децембра`.split(/\s+/);
/** What may stand beside a number: the halves of the day, the mark of a year, and currencies. */
const UNITS = "am pm dop pop pre po podne пре по подне g god г год eur rsd din sit km рсд дин км".split(" ");
const CONSTANT = /^(true|false|(ne)?(tačno|resnično)|(не)?тачно|pravilno|napačno|#[\p{L}\d/_]+[!?]|#n\/[av])$/u;
/** The letters in `1e5`, `2025-03-01T10:00Z`, `10:30p` and `9 a`. */
const INFIX = /(?<=[\d.,])e(?=[+-]?\d)|(?<=\d)t(?=\d\d:)|(?<=:\d+)[apz]$|(?<=\d )[ap]$/g;

export function excelWouldConvert(given: string): boolean {
  const text = given.trim().toLowerCase();
  if (CONSTANT.test(text)) return true;
  if (!/\d/.test(text)) return false;
  // A short whole number looks the same as a number.
  if (/^(0|[1-9]\d{0,10})$/.test(given)) return false;
  return (text.replace(INFIX, "").match(/\p{L}+/gu) ?? []).every(
    (word) => UNITS.includes(word) || (word.length >= 3 && MONTHS.some((month) => month.startsWith(word))),
  );
}
