// The numbers of words of each weight, as bars on a logarithmic scale.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../state/text.ts";

const [HEIGHT, LEFT, BOTTOM] = [110, 38, 18];

/** The decimal logarithm of a count of any size. */
const magnitude = (count: string): number => Math.log10(Number(count.slice(0, 15))) + Math.max(0, count.length - 15);

export function Chart({ counts, width = 600 }: { counts: string[]; width?: number }): JSX.Element {
  // An element for each bar is slow to draw, and only a pointer has a use for them.
  const [hasPointer, setPointer] = useState(false);
  const n = counts.length - 1;
  const step = (width - LEFT) / (n + 1);
  const top = Math.max(1, Math.ceil(Math.max(...counts.map(magnitude))));
  // A count of 1 still gets a stub of a bar.
  const level = (exponent: number): number => HEIGHT - 4 - (exponent / top) * (HEIGHT - 12);
  const weights = [...counts.keys()].filter((weight) => counts[weight] !== "0");
  const d = weights.find((weight) => weight > 0);
  const bar = (weight: number): string =>
    `M${LEFT + (weight + 0.12) * step} ${HEIGHT}V${level(magnitude(counts[weight] ?? "1"))}h${step * 0.76}V${HEIGHT}z`;
  const exponents = [...new Set([0, Math.round(top / 2), top])];
  const tick = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512].find((size) => n / size <= width / 42) ?? 1024;
  return (
    <svg
      class="chart"
      viewBox={`0 0 ${width} ${HEIGHT + BOTTOM}`}
      role="img"
      aria-label="Chart of the number of words of each weight, on a logarithmic scale"
      onPointerEnter={() => setPointer(true)}
      onPointerLeave={() => setPointer(false)}
    >
      <path class="rules" d={exponents.map((exponent) => `M${LEFT} ${level(exponent)}H${width}`).join("")} />
      <path d={weights.map((weight) => (weight === d ? "" : bar(weight))).join("")} />
      <path class="least" d={d ? bar(d) : undefined} />
      {exponents.map((exponent) => (
        <text key={exponent} x={LEFT - 5} y={level(exponent) + 4} text-anchor="end">
          {exponent === 0 ? 1 : 10}
          {exponent > 1 && <tspan dy={-4}>{exponent}</tspan>}
        </text>
      ))}
      {Array.from({ length: Math.floor(n / tick) + 1 }, (_, index) => (
        <text key={index} x={LEFT + (index * tick + 0.5) * step} y={HEIGHT + 14} text-anchor="middle">
          {index * tick}
        </text>
      ))}
      {hasPointer &&
        weights.map((weight) => (
          <rect key={weight} x={LEFT + weight * step} width={step} height={HEIGHT}>
            <title>{`Weight ${weight}: ${grouped(counts[weight] ?? "0")}`}</title>
          </rect>
        ))}
    </svg>
  );
}
