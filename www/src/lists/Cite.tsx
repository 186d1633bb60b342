// The version, and how to cite the program and the paper.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import { engineReady } from "../engine/module.ts";
import { Scroller } from "../ui/controls.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import "./lists.css";

const PAPER = `@article{IshizukaSaito2023,
  author  = {Ishizuka, K. and Saito, K.},
  title   = {Construction for both self-dual codes and {LCD} codes},
  journal = {Advances in Mathematics of Communications},
  volume  = {17},
  number  = {1},
  year    = {2023},
  doi     = {10.3934/amc.2021070},
}`;

export function Cite(): JSX.Element {
  const [version, setVersion] = useState<string>();
  // An engine that does not start is reported by the work that needs it.
  useEffect(() => void engineReady.then(() => ask("version", null)).then(setVersion, () => undefined), []);
  const [entry, setEntry] = useState("");
  useEffect(() => {
    // A page on disk or on this machine has no address that a reader could follow.
    const address = location.protocol === "https:" ? location.origin + location.pathname : null;
    if (version) void ask("bibtex", address).then(setEntry, () => undefined);
  }, [version]);
  return (
    <span class="cite">
      hullcalc {version}{" "}
      <Dialog button="How to cite" title="How to cite" disabled={!entry}>
        {() => (
          <>
            <p>
              For a check, name <strong>hullcalc {version}</strong> and the SHA-256 of the input; a downloaded report
              has both. For the construction, cite the paper.
            </p>
            <Scroller label="BibTeX">
              <pre class="preview">{`${entry}\n${PAPER}`}</pre>
            </Scroller>
          </>
        )}
      </Dialog>
    </span>
  );
}
