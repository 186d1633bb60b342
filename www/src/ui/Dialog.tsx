// A button that opens a modal dialog.
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

interface Props {
  button: string;
  title: string;
  disabled?: boolean;
  children(close: () => void): ComponentChildren;
}

export function Dialog({ button, title, disabled, children }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const close = (): void => dialog.current?.close();
  useLayoutEffect(() => dialog.current?.showModal(), [isOpen]);
  return (
    <>
      <button type="button" aria-haspopup="dialog" disabled={disabled} onClick={() => setOpen(true)}>
        {button}
      </button>
      {isOpen && (
        <dialog ref={dialog} aria-labelledby={id} onClose={() => setOpen(false)}>
          <div class="stack">
            <div class="row between">
              <h2 id={id}>{title}</h2>
              <button type="button" onClick={close}>
                Close
              </button>
            </div>
            {children(close)}
          </div>
        </dialog>
      )}
    </>
  );
}
