// Reads a column's texts as numbers. Whether `1,200` is a thousand and more, or less than two, depends on the other cells.

/** A text's value, and the words after it, which order equal values such as `12a` and `12b`. */
export interface Valued {
  readonly value: number;
  readonly rest?: string;
}

const SIGN = "[-−–+]";

/** As in `$`, `US$`, `kr.` or `CHF`. Any other word before a number makes text, as `Room 12` is. */
function currencyPattern(): string {
  const codes = Intl.supportedValuesOf("currency").join("|");
  return String.raw`[A-Z]{0,3}\p{Sc}|(?:${codes}|[Kk]r|S?Fr|R[spM]|zł|Kč)\.?|R `;
}

/** Reads numbers that have `point` before their decimals. India groups by two, as in `12,34,567`. */
function numberReader(point: string, comma: string): (text: string) => Valued | null {
  const whole = String.raw`[1-9]\d{0,2}(?:[${comma} '’]\d{2,3})*[${comma} '’]\d{3}|\d+`;
  const digits = String.raw`(?:(?:${whole})(?:[${point}]\d+)?|[${point}]\d+)(?:[eE][-+]?\d+)?`;
  const lead = String.raw`[~≈<>≤≥]? ?\(?${SIGN}? ?(?:${currencyPattern()})? ?${SIGN}?`;
  const pattern = new RegExp(String.raw`^(${lead})(${digits})(?![.,:/'’ ]?\d) ?(.*)`, "u");
  return (text) => {
    const [, before, number, rest] = pattern.exec(text) ?? [];
    if (!number) return null;
    // Accounts write a loss as `(1,200)`.
    const sign = /[-−–(]/.test(before) ? -1 : 1;
    return { value: sign * Number(number.replace(new RegExp(`[${comma} '’]`, "g"), "").replace(point, ".")), rest };
  };
}

const PREFIXES: Record<string, number> = { n: -9, µ: -6, μ: -6, m: -3, c: -2, d: -1, k: 3, K: 3, M: 6, G: 9, T: 12 };
const SECONDS: Record<string, number> = { min: 60, h: 3600 };

/** A unit as a multiple of another: `kg` is 1,000 `g`, and the `k` of `5k` is 1,000 of none. */
function multipleOf(unit = ""): { base: string; factor: number } {
  if (Object.hasOwn(SECONDS, unit)) return { base: "s", factor: SECONDS[unit] };
  const [, prefix, binary, base = unit] =
    /^(?![nmcd]$)([nµμmcdkKMGT])(i?)([gmlLBbsWVAJ]|Wh|Hz|Pa|bps|)$/.exec(unit) ?? [];
  const power = PREFIXES[prefix] ?? 0;
  return { base, factor: binary ? 1024 ** (power / 3) : 10 ** power };
}

/** The number in each text, or null. If all units are multiples of one, as in `900 g` and `1.5 kg`, the values are in that. */
export function numbersIn(texts: readonly string[]): (Valued | null)[] {
  const [byDot, byComma] = [numberReader(".", ","), numberReader(",", ".")].map((read) => texts.map(read));
  const lead = byComma.filter(Boolean).length - byDot.filter(Boolean).length;
  // Both read `1.200`. Decimals would hardly end in a zero, or stand beside `950`, unless other cells showed them to be so.
  const hasDotGroups =
    !texts.some((text) => /\d,\d/.test(text)) && texts.some((text) => /\.\d\d0|^[^\d.]*\d{3}(?![.\d])/.test(text));
  const [usual, other] = lead > 0 || (lead === 0 && hasDotGroups) ? [byComma, byDot] : [byDot, byComma];
  const numbers = usual.map((number, index) => number ?? other[index]);
  const bases = new Set(numbers.flatMap((number) => (number ? multipleOf(number.rest).base : [])));
  if (bases.size > 1) return numbers;
  return numbers.map((number) => number && { value: number.value * multipleOf(number.rest).factor });
}
