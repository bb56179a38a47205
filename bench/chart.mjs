import { number } from "./figures.mjs";

const [WIDTH, LABELS, ROW, TOP] = [720, 170, 26, 44];

/** An SVG with a bar for each contender's time, as a multiple of the lowered code's. */
export function drawChart(title, relative) {
  const rows = Object.entries(relative)
    .filter(([name]) => !name.includes(","))
    .sort(([, a], [, b]) => a.median - b.median);
  const scale = (WIDTH - LABELS - 70) / rows.at(-1)[1].median;
  const bars = rows.map(([name, { median }], index) => {
    const [y, width] = [TOP + index * ROW, Math.max(2, Math.round(median * scale))];
    return `  <text x="${LABELS - 8}" y="${y + 14}" text-anchor="end">${name}</text>
  <rect x="${LABELS}" y="${y}" width="${width}" height="${ROW - 8}" fill="${["lowered", "fused"].includes(name) ? "#d9480f" : "#868e96"}"/>
  <text x="${LABELS + width + 6}" y="${y + 14}">${number(median)}×</text>`;
  });
  const height = TOP + rows.length * ROW + 8;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#212529">
  <rect width="${WIDTH}" height="${height}" fill="#fff"/>
  <text x="12" y="24" font-weight="bold">${title}</text>
${bars.join("\n")}
</svg>
`;
}
