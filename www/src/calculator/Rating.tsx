// How a code stands against the best known ones and the upper bound.
import type { JSX } from "preact";
import { useQuery } from "../engine/hooks.ts";
import type { Rating, Report } from "../engine/types.ts";

/** Missing until d is proven. */
export function useRating(report: Report | undefined): Rating | undefined {
  const { q, n, k, d, product, kind } = report ?? {};
  const question = () => (q && n && k && d && product && kind ? { q, n, k, d, product, lcd: kind.lcd } : undefined);
  return useQuery("rating", question, [q, n, k, d, product, kind?.lcd]).answer ?? undefined;
}

export const RANKS: Record<Rating["rank"], string | undefined> = {
  conflict: "above the listed bound",
  optimal: "optimal",
  above_best_known: "above best known",
  best_known: "best known",
  below_best_known: "below best known",
  unknown: undefined,
};

function sentences({ rank, among_lcd, best_known, upper, theorem }: Rating): [string, string] {
  const kind = among_lcd ? "LCD" : "linear";
  const best = `the best known ${kind} code (d = ${best_known}).`;
  const bound = `The ${theorem ?? (among_lcd ? "LCD upper" : "upper")}${theorem ? " upper" : ""} bound is ${upper}.`;
  const verdicts: Record<Rating["rank"], string> = {
    conflict: "Above the listed upper bound, so that must be wrong.",
    optimal: `Optimal among ${kind} codes.`,
    above_best_known: `Better than ${best}`,
    best_known: `Equal to ${best}`,
    below_best_known: `Below ${best}`,
    unknown: "",
  };
  return [verdicts[rank], rank === "unknown" ? `Outside the tables of best known codes. ${bound}` : bound];
}

export function RatingLine({ report }: { report: Report | undefined }): JSX.Element {
  const rating = useRating(report);
  const [verdict, bound] = rating ? sentences(rating) : [];
  return (
    <p class="rating" data-rank={rating?.rank}>
      <b>{verdict}</b> {bound}
    </p>
  );
}
