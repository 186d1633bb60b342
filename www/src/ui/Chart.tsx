// The numbers of words of each weight, as bars: on a linear scale if they are few, and else on a logarithmic one.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../state/text.ts";

const [HEIGHT, LEFT, BOTTOM] = [110, 38, 18];

/** The decimal logarithm of a count of any size. */
const magnitude = (count: string): number => Math.log10(Number(count.slice(0, 15))) + Math.max(0, count.length - 15);

const MOST_LINEAR = 256;

interface Scale {
  name: string;
  /** The height of a count's bar, from 0 to 1. */
  share(count: string): number;
  ticks: [share: number, label: ComponentChildren][];
}

function scaleOf(counts: string[]): Scale {
  const most = Math.max(...counts.map(Number));
  if (most <= MOST_LINEAR) {
    const ticks = [...new Set([0, Math.round(most / 2), most])];
    return {
      name: "linear",
      share: (count) => Math.max(0.015, Number(count) / most),
      ticks: ticks.map((tick) => [tick / most, tick]),
    };
  }
  const top = Math.ceil(Math.max(...counts.map(magnitude)));
  // A count of 1 still gets a stub of a bar.
  const share = (exponent: number): number => 0.04 + (0.96 * exponent) / top;
  const label = (exponent: number) => [
    exponent === 0 ? 1 : 10,
    exponent > 1 && (
      <tspan key="power" dy={-4}>
        {exponent}
      </tspan>
    ),
  ];
  return {
    name: "logarithmic",
    share: (count) => share(magnitude(count)),
    ticks: [0, Math.round(top / 2), top].map((exponent) => [share(exponent), label(exponent)]),
  };
}

export function Chart({ counts, width = 600 }: { counts: string[]; width?: number }): JSX.Element {
  // An element for each bar is slow to draw, and only a pointer has a use for them.
  const [hasPointer, setPointer] = useState(false);
  const n = counts.length - 1;
  const step = (width - LEFT) / (n + 1);
  const scale = scaleOf(counts);
  const level = (share: number): number => HEIGHT - share * (HEIGHT - 8);
  const weights = [...counts.keys()].filter((weight) => counts[weight] !== "0");
  const d = weights.find((weight) => weight > 0);
  const bar = (weight: number): string =>
    `M${LEFT + (weight + 0.12) * step} ${HEIGHT}V${level(scale.share(counts[weight] ?? "1"))}h${step * 0.76}V${HEIGHT}z`;
  const tick = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512].find((size) => n / size <= width / 42) ?? 1024;
  return (
    <svg
      class="chart"
      viewBox={`0 0 ${width} ${HEIGHT + BOTTOM}`}
      role="img"
      aria-label={`Chart of the number of words of each weight, on a ${scale.name} scale`}
      onPointerEnter={() => setPointer(true)}
      onPointerLeave={() => setPointer(false)}
    >
      <path class="rules" d={scale.ticks.map(([share]) => `M${LEFT} ${level(share)}H${width}`).join("")} />
      <path d={weights.map((weight) => (weight === d ? "" : bar(weight))).join("")} />
      <path class="least" d={d ? bar(d) : undefined} />
      {scale.ticks.map(([share, label]) => (
        <text key={share} x={LEFT - 5} y={level(share) + 4} text-anchor="end">
          {label}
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
