// A message is encoded, errors are added, and the result is decoded.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ask } from "../engine/ask.ts";
import { useQuery } from "../engine/hooks.ts";
import type { Code, Decoded, Transmission } from "../engine/types.ts";
import { grouped, height, plural } from "../state/text.ts";
import { useLast } from "../ui/last.ts";
import { MatrixView } from "../ui/MatrixView.tsx";
import { type CodeProps, Row, Rows, TypedWord, useWord, Word } from "./words.tsx";

export interface Channel {
  error: number[];
  sent: Transmission | undefined;
  /** The rows from the message to the received word. */
  rows: JSX.Element;
}

export function useChannel(code: Code): Channel {
  const { q } = code;
  const [message, setMessage] = useWord("message", height(code), q);
  const [error, setError] = useWord("error", code.columns, q);
  const sent = useLast(useQuery("transmit", () => ({ code, message, error }), [code, message, error]).answer);
  const rows = (
    <>
      <Row name="Message" word={message} q={q} onChange={setMessage} />
      <Row name="Codeword" word={sent?.codeword} q={q} />
      <Row name="Error" word={error} q={q} onChange={setError} />
      <Row name="Received" word={sent?.received} q={q} marks={error} />
    </>
  );
  return { error, sent, rows };
}

function remark({ reception, errors, decoded, refusal }: Transmission): string {
  const made = plural(errors, "error");
  return {
    intact: "No error. Press an entry of the message or of the error to change it.",
    undetected: `${made}, not detected: the received word is another codeword.`,
    corrected: `${made}, corrected: the nearest codeword is the one that was sent.`,
    tie: `${made}, detected but not corrected: ${grouped(decoded?.count ?? 0)} codewords tie at distance ${decoded?.distance}.`,
    miscorrected: `${made}, decoded wrongly: another codeword is nearer, at distance ${decoded?.distance}.`,
    detected: `${made}, detected. But ${refusal}.`,
  }[reception];
}

export const Outcome = ({ sent }: { sent: Transmission | undefined }): JSX.Element => (
  <p class="outcome" role="status" data-reception={sent?.reception}>
    {sent && remark(sent)}
  </p>
);

function Nearest({ decoded: { nearest, count }, q }: { decoded: Decoded; q: number }): JSX.Element {
  return (
    <ul class="word-list">
      {nearest.map(({ codeword, message }) => (
        <li key={codeword.join()}>
          <Word of={codeword} q={q} /> (message <Word of={message} q={q} />)
        </li>
      ))}
      {count > nearest.length && <li>and {grouped(count - nearest.length)} more</li>}
    </ul>
  );
}

/** The channel's rows and their outcome. `syndrome` adds that row, for a reader who knows the word. */
export function Transmit(props: { channel: Channel; q: number; syndrome?: boolean }): JSX.Element {
  const { q, syndrome } = props;
  const { sent, rows } = props.channel;
  const decoded = sent?.decoded;
  const only = decoded?.count === 1 ? decoded.nearest[0] : undefined;
  return (
    <div class="stack">
      <Rows label="From the message to its decoding">
        {rows}
        {syndrome && <Row name="Syndrome" word={sent?.syndrome} q={q} marks={sent?.syndrome} />}
        <Row name="Nearest" word={only?.codeword} q={q} />
        <Row name="Decoded" word={only?.message} q={q} />
      </Rows>
      <Outcome sent={sent} />
      {decoded && !only && <Nearest decoded={decoded} q={q} />}
    </div>
  );
}

export function Matrices({ code, sent }: { code: Code; sent: Transmission | undefined }): JSX.Element {
  return (
    <div class="pair">
      <div>
        <h3>Generators G</h3>
        <MatrixView label="G" matrix={code} />
      </div>
      <div>
        <h3>Parity checks H</h3>
        {sent && <MatrixView label="H" matrix={sent.checks} />}
      </div>
    </div>
  );
}

export function EncodeAndDecode({ code, product }: CodeProps): JSX.Element {
  const channel = useChannel(code);
  const [typed, setTyped] = useState<{ word: number[]; decoded: Decoded }>();
  const decode = async (word: number[]): Promise<void> => {
    setTyped(undefined);
    setTyped({ word, decoded: await ask("nearest", { code, product, word }) });
  };
  return (
    <>
      <div class={code.columns <= 12 ? "columns" : "stack"}>
        <Transmit channel={channel} q={code.q} syndrome />
        <Matrices code={code} sent={channel.sent} />
      </div>
      <TypedWord label="Any received word" button="Decode" code={code} onWord={decode} />
      {typed && (
        <div role="status">
          <p>
            {plural(typed.decoded.count, "codeword is", "codewords are")} nearest to <Word of={typed.word} q={code.q} />
            , at distance {typed.decoded.distance}:
          </p>
          <Nearest decoded={typed.decoded} q={code.q} />
        </div>
      )}
    </>
  );
}
