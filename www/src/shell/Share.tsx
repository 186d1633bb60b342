// The link to what is on the screen, as text and as a QR code.
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { encode } from "uqr";
import { messageOf, notify } from "../state/notices.ts";
import { presentLink, view } from "../state/session.ts";
import { copy } from "../ui/files.ts";
import { PAGES } from "./pages.ts";

/** Denser codes exist, but phones do not read them across a room. */
const MOST_CHARACTERS = 1800;

function QrCode({ text }: { text: string }): JSX.Element {
  const { data, size } = encode(text, { ecc: "L", border: 4 });
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shape-rendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}

export function Share(): JSX.Element {
  const [remark, setRemark] = useState("");
  const [made, setMade] = useState<{ fragment?: string }>();
  useLayoutEffect(() => void presentLink().then((fragment) => setMade({ fragment }), notify), []);
  if (!made) return <p class="quiet">Making the link…</p>;
  if (!made.fragment) return <p>This calculation is too large for a link. Share the file itself.</p>;
  const link = location.href.split("#")[0] + made.fragment;
  const leftOut = PAGES[view.value].leftOutOfLink?.();
  return (
    <>
      <div class="row">
        <input
          class="grows mono"
          type="text"
          readOnly
          aria-label="Link"
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
        <button
          type="button"
          class="primary"
          onClick={() =>
            copy(link).then(
              () => setRemark("Copied."),
              (error: unknown) => setRemark(messageOf(error)),
            )
          }
        >
          Copy
        </button>
      </div>
      <p role="status" class="quiet">
        {remark || `${leftOut ? "" : "The link holds all that this view shows. "}Nothing is sent to a server.`}
      </p>
      {leftOut && <p class="warning">{leftOut}</p>}
      {location.protocol === "file:" && (
        <p class="warning">
          This link names a file on this computer. Others can put the part from # on after their own copy's address.
        </p>
      )}
      {link.length <= MOST_CHARACTERS ? <QrCode text={link} /> : <p>The link is too long for a QR code.</p>}
    </>
  );
}
