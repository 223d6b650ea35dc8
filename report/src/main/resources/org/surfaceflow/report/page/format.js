// Numbers as a paper prints them, the same in any locale.

const superscript = (exponent) => [...String(exponent)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c])).join("");

export function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const sign = value < 0 ? "−" : "";
  const size = Number(Math.abs(value).toPrecision(digits));
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return sign + size;
  const [mantissa, exponent] = size.toExponential().split("e");
  return `${sign}${mantissa === "1" ? "" : `${mantissa}×`}10${superscript(Number(exponent))}`;
}

/** Formats a tick of a logarithmic axis. */
export function power(value) {
  const exponent = Math.round(Math.log10(value));
  return exponent !== 0 && Math.abs(Math.log10(value) - exponent) < 1e-9 ? `10${superscript(exponent)}` : number(value);
}

export const count = (value) => String(value).replace(/\B(?=(\d{3})+$)/g, ",");

/** Formats evenly spaced values with enough digits to tell them apart. */
export function ticks(values, extraDigits = 1) {
  const largest = Math.max(...values.map(Math.abs));
  const gap = Math.abs(values[1] - values[0]) || largest || 1;
  const digits = Math.min(15, Math.max(2, Math.floor(Math.log10(largest / gap)) + 1 + extraDigits));
  return values.map((value) => number(Math.abs(value) < 1e-9 * gap ? 0 : value, digits));
}
