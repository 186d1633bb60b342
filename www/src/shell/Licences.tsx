// The licence notices of the page and of all that it bundles. The build puts them into the page.
import type { JSX } from "preact";
import { Scroller } from "../ui/controls.tsx";
import { Dialog } from "../ui/Dialog.tsx";

export function Licences(): JSX.Element {
  return (
    <Dialog button="Licences" title="Licences">
      {() => (
        <Scroller label="The licence notices">
          <pre class="preview">{document.querySelector<HTMLTemplateElement>("#notices")?.content.textContent}</pre>
        </Scroller>
      )}
    </Dialog>
  );
}
