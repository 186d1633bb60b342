// The frame around the views.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Cite } from "../lists/Cite.tsx";
import { notices, withdraw } from "../state/notices.ts";
import { view } from "../state/session.ts";
import { ActivityScope } from "../ui/ActivityScope.tsx";
import { Header } from "./Header.tsx";
import { downloadPage } from "./offline.ts";
import { PAGES } from "./pages.ts";
import { Licences } from "./Licences.tsx";

function onKey(event: KeyboardEvent): void {
  const { editor } = PAGES[view.value];
  // A field that is no part of the calculation keeps the browser's own undo.
  const isElsewhere =
    event.target instanceof Element &&
    event.target.matches("dialog *, :is(textarea, input):not(.inputs *, .comparing *, .check-text *)");
  if (!(event.ctrlKey || event.metaKey) || event.altKey || isElsewhere || !editor) return;
  const key = event.key.toLowerCase();
  if (key === "z" && !event.shiftKey) editor.undo();
  else if (key === "z" || key === "y") editor.redo();
  else return;
  event.preventDefault();
}

export function App(): JSX.Element {
  const { name, Content } = PAGES[view.value];
  useEffect(() => void (document.title = `${name} · hullcalc`), [name]);
  useEffect(() => {
    addEventListener("keydown", onKey);
    // Left to the browser, a dropped file would replace the page.
    const keepPage = (event: DragEvent): void =>
      void (event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("dragover", keepPage);
    addEventListener("drop", keepPage);
  }, []);
  return (
    <>
      <Header />
      <main>
        {notices.value.map(({ message, topic }) => (
          <div key={message} class="alert row between">
            <span role="alert">{message}</span>
            <button type="button" onClick={() => withdraw(topic)}>
              Dismiss
            </button>
          </div>
        ))}
        <ActivityScope key={view.value} name={name}>
          <Content />
        </ActivityScope>
      </main>
      <footer class="row between">
        <p>
          After K. Ishizuka and K. Saito,{" "}
          <a href="https://doi.org/10.3934/amc.2021070" rel="noreferrer">
            Construction for both self-dual codes and LCD codes
          </a>
          , Adv. Math. Commun. 17(1), 2023. All work is done in this browser.
        </p>
        <div class="row">
          <Cite />
          <Licences />
          <button type="button" onClick={downloadPage}>
            {" "}
            Download for offline use{" "}
          </button>
        </div>
      </footer>
    </>
  );
}
