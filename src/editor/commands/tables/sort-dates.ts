// Reads a column's texts as dates and times. Whether `3/4/2024` is in March depends on the other cells.

/** Months are known in these languages, and in the browser's. */
const LANGUAGES = "en de fr es it pt nl sv da pl cs ru tr".split(" ");

const TIME =
  /(?:^|,? (?:at )?|(?<=\d)t)(\d\d?)(?=:| ?[ap]\.?m)(?::(\d\d))?(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt|uhr)?(?:([-+])(\d\d?):?(\d\d)?)?$/;

/** A year, a month from 1 and a day. A part that is left out is undefined. */
type Day = readonly (number | undefined)[];

/** The names of the months with their numbers, and those of the weekdays with 0. */
let names: (readonly [string, number])[] | undefined;

function namesIn(language: string | undefined): (readonly [string, number])[] {
  // Beside a day, a Slavic month has another ending.
  const forms = [{ month: "long" }, { month: "short" }, { month: "long", day: "numeric", weekday: "long" }] as const;
  return forms.flatMap((form) => {
    const format = new Intl.DateTimeFormat(language, { ...form, calendar: "gregory" });
    return Array.from({ length: 12 }, (_, month) =>
      // These days fall on all seven weekdays.
      [1, 2].flatMap((day) =>
        format
          .formatToParts(new Date(2024, month, day))
          .map(({ type, value }) => [value.toLowerCase(), type === "month" ? month + 1 : 0] as const),
      ),
    ).flat();
  });
}

/** The month that a word names or abbreviates. It is 0 for another word of a date, such as `Tue`, `th` or `de`, and else NaN. */
function monthOf(word: string): number {
  if (word.length < 3 || /^(the|del|feira)$/.test(word)) return 0;
  names ??= [...new Map([...LANGUAGES, undefined].flatMap(namesIn))];
  return names.find(([name]) => name.startsWith(word))?.[1] ?? NaN;
}

const fullYear = (digits?: string): number | undefined =>
  digits?.length === 2 ? Number(digits) + (Number(digits) < 50 ? 2000 : 1900) : digits ? Number(digits) : undefined;

function dayIn(text: string, isDayFirst: boolean): Day | null {
  const [, year, month, day] =
    /^(\d{4})(?:(?:[-/年]|\.(?=.+\.)) ?(\d\d?)(?:[-/.月] ?(\d\d?)?[.日]?)?)?$/.exec(text) ?? [];
  if (year) return [year, month, day].map((part) => (part ? Number(part) : undefined));
  const [, first, second, last] = /^(\d\d?)(?:[-/.] ?(\d\d?)[-/.] ?|[-/](?=\d{4}))(\d{4}|\d\d)$/.exec(text) ?? [];
  if (first && !second) return [fullYear(last), Number(first)];
  if (first) return [fullYear(last), ...(isDayFirst ? [second, first] : [first, second]).map(Number)];

  const numbers: string[] = text.match(/\d+/g) ?? [];
  if (numbers.length === 0 || numbers.length > 2) return null;
  const months = text.match(/[\p{L}\p{M}]+/gu)?.map(monthOf) ?? [];
  // In `mar. 5 janv.` the first word is Tuesday.
  const named = months.findLast(Boolean);
  if (!named || months.includes(NaN)) return null;
  const [inYear, inMonth] = numbers[0].length === 4 ? numbers : [numbers[1], numbers[0]];
  return [fullYear(inYear), named, inMonth ? Number(inMonth) : undefined];
}

function timeOf(text: string, isDayFirst: boolean): number | null {
  const time = TIME.exec(text);
  const date = text.slice(0, time?.index);
  const parts = date ? dayIn(date, isDayFirst) : time && [];
  const [year = 2000, month = 1, day = 1] = parts ?? [];
  if (!parts || month < 1 || month > 12 || day < 1 || day > 31) return null;
  const [, hour = 0, minute = 0, second = 0, half, sign, zoneHour = 0, zoneMinute = 0] = time ?? [];
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute));
  return Date.UTC(year, month - 1, day, hours, Number(minute) - zone) + Number(second) * 1000;
}

/** The moment that each text names, or null. If no cell tells day from month, dots mean day first, and else the browser's language decides. */
export function datesIn(texts: readonly string[]): (number | null)[] {
  const [byDay, byMonth] = [true, false].map((isDayFirst) =>
    texts.map((text) => timeOf(text.toLowerCase(), isDayFirst)),
  );
  const lead = byMonth.filter((time) => time === null).length - byDay.filter((time) => time === null).length;
  const usualOrder = new Intl.DateTimeFormat().formatToParts().find(({ type }) => /day|month/.test(type));
  const isUsuallyDayFirst = usualOrder?.type === "day" || texts.some((text) => /^\d\d?\./.test(text));
  return lead > 0 || (lead === 0 && isUsuallyDayFirst) ? byDay : byMonth;
}
