// The paper's results, computed live beside their printed values.
import type { JSX } from "preact";
import { all } from "../engine/reducers.ts";
import { useJob } from "../engine/hooks.ts";
import type { PaperResult, Section } from "../engine/types.ts";
import { linked } from "../state/linked.ts";
import { examples } from "../state/session.ts";
import { Meter, Scroller } from "../ui/controls.tsx";
import { paperYWeights } from "../ui/presets.ts";
import { plural } from "../state/text.ts";
import { isFlag } from "../state/valid.ts";
import { Timing } from "../ui/TimeLeft.tsx";
import { Claims } from "./Claims.tsx";
import { NewCodes } from "./NewCodes.tsx";

const SECTIONS: [Section, string][] = [
  ["totals", "Totals of the table"],
  ["starting_codes", "The six starting codes"],
  ["lcd_examples", "The three LCD examples"],
  ["lcd_bounds", "The propositions on LCD codes"],
];

function Table({ claims }: { claims: PaperResult[] }): JSX.Element {
  const weights = paperYWeights(28);
  const differing = claims.filter(({ agrees }) => !agrees);
  const cell = (name: string, weight: number): JSX.Element => {
    const claim = claims.find((other) => other.cell?.[0] === name && other.cell[1] === weight);
    return (
      <td key={weight} class={claim?.agrees === false ? "differs" : undefined}>
        <b>{claim?.computed ?? "…"}</b> {claim && (claim.agrees ? "✓" : "differs")}{" "}
        <small>{claim ? `printed ${claim.published} · ${plural(claim.hits ?? 0, "hit")}` : "\u00a0"}</small>
      </td>
    );
  };
  return (
    <section class="card stack" aria-label="The table of inequivalent codes">
      <h2 class="title">Inequivalent extremal doubly even [56,28,12] codes, by starting code and y</h2>
      <Scroller label="Classes in each cell">
        <table class="data cells">
          <thead>
            <tr>
              <th scope="col">Start</th>
              {weights.map((weight) => (
                <th key={weight} scope="col">
                  y<sub>{weight}</sub>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {examples.value
              .filter(({ pair }) => !pair)
              .map(({ name }) => (
                <tr key={name}>
                  <th scope="row">{name}</th>
                  {weights.map((weight) => cell(name, weight))}
                </tr>
              ))}
          </tbody>
        </table>
      </Scroller>
      <p class="quiet">
        A hit is a pair x, x + y, which give the same code.{" "}
        {differing[0] &&
          `${plural(differing.length, "cell differs", "cells differ")} from the printed table. ${differing[0].note}`}
      </p>
    </section>
  );
}

function Results(): JSX.Element {
  const job = useJob(() => "reproduce", all("claim"), []);
  const claims = job?.state ?? [];
  const of = (section: Section): PaperResult[] => claims.filter((claim) => claim.section === section);
  const isRunning = job?.status === "running";
  return (
    <>
      <div class="stack" data-reproduced={job?.status === "done" ? "" : undefined}>
        <p role="status" aria-busy={isRunning}>
          <strong>
            {claims.filter(({ agrees }) => agrees).length} of {plural(claims.length, "result")} agree
          </strong>
          {job && <Timing job={job} />}
        </p>
        {job && isRunning && <Meter label="The paper's results" progress={job.progress} />}
      </div>
      <Table claims={of("table")} />
      <NewCodes claims={of("new_codes")} isRunning={isRunning} />
      <div class="columns">
        {SECTIONS.map(([section, title]) => (
          <Claims key={section} title={title} claims={of(section)} />
        ))}
      </div>
    </>
  );
}

const isStarted = linked("reproduce", "started", false, isFlag, { isLocal: true });

export function ReproduceView(): JSX.Element {
  return (
    <>
      <p class="lead">The paper's results, computed in this browser, beside the values that its preprint prints.</p>
      {isStarted.value ? (
        <Results />
      ) : (
        <div class="card stack">
          <p>
            This recomputes the table of doubly even [56,28,12] codes, tests which of them are new, and checks the LCD
            examples. It keeps your processor busy until it ends, and you can stop it at any time.
          </p>
          <button type="button" class="primary" onClick={() => isStarted.set(true)}>
            Start
          </button>
        </div>
      )}
    </>
  );
}
