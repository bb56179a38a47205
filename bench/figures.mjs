// A figure is a median with its quartiles.

export function figure(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.round((sorted.length - 1) * share)];
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

/** Round by round, so that a slow moment of the machine hits both sides. */
export function ratio(samples, baseline) {
  return figure(samples.map((sample, round) => sample / baseline[round]));
}

export function number(value) {
  if (value < 0.01) return value.toPrecision(1);
  return value >= 100 ? Math.round(value).toLocaleString("en") : value.toFixed(value >= 10 ? 1 : 2);
}

export function withSpread({ median, low, high }) {
  return `${number(median)} (${number(low)}–${number(high)})`;
}

/** A row of the table of targets. `target` is `{ atMost }`, `{ atLeast }` or nothing. */
export function targetRow(name, measured, { atMost, atLeast } = {}) {
  if (atMost === undefined && atLeast === undefined) return [name, withSpread(measured), "", ""];
  const shown = Number(number(measured.median).replaceAll(",", ""));
  const holds = atMost === undefined ? shown >= atLeast : shown <= atMost;
  return [
    name,
    withSpread(measured),
    atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`,
    holds ? "met" : "**missed**",
  ];
}

/** A row that the manual shows too. */
export function forUsers(row) {
  return Object.assign(row, { isForUsers: true });
}

/** A row that shows what bounds the one above it. */
export function limitRow(name, measured) {
  return targetRow(`↳ ${name}`, measured);
}

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
