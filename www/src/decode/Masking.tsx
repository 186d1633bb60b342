// A masked secret, with probes and a fault to try on it.
import type { JSX } from "preact";
import { useQuery } from "../engine/hooks.ts";
import type { Masking as Masked } from "../engine/types.ts";
import { height, plural } from "../state/text.ts";
import { Alert } from "../ui/controls.tsx";
import { useLast } from "../ui/last.ts";
import { type CodeProps, Row, Rows, useWord, Word } from "./words.tsx";

const positions = (word: number[] = []): number[] => word.flatMap((entry, i) => (entry ? [i + 1] : []));

function probeRemark({ leak }: Masked, probes: number): string {
  if (probes === 0) return "No probes. Press an entry of the probes to place one.";
  if (!leak) return `${plural(probes, "probe")}, no leak: every secret shows the same patterns.`;
  const [word, bits] = leak.map(positions);
  const told = bits?.length === 1 ? `bit ${bits[0]}` : `the sum of bits ${bits?.join(" and ")}`;
  return `Leak: the stored bits ${word?.join(", ")} add up to ${told} of the secret, whatever the mask.`;
}

function faultRemark({ is_fault_detected }: Masked, faults: number): string {
  if (faults === 0) return "";
  return is_fault_detected
    ? "Fault detected: the mask that is read is not the mask that was drawn."
    : "Fault not detected: it is a codeword, so the mask is intact and the secret has changed.";
}

export function Masking({ code }: CodeProps): JSX.Element {
  const [{ q, columns: n }, k] = [code, height(code)];
  const [secret, setSecret] = useWord("secret", k, q);
  const [mask, setMask] = useWord("mask", n - k, q);
  const [probes, setProbes] = useWord("probes", n, 2);
  const [fault, setFault] = useWord("fault", n, q);
  const inputs = [code, secret, mask, probes, fault];
  const { answer, refusal } = useQuery("mask", () => ({ code, secret, mask, probes, fault }), inputs);
  const masked = useLast(answer);
  const [probeCount, faultCount] = [positions(probes).length, positions(fault).length];
  if (refusal) return <Alert>{refusal.message}</Alert>;
  return (
    <div class="side-by-side">
      <div class="stack">
        <Rows label="The masked secret">
          <Row name="Secret" word={secret} q={q} onChange={setSecret} />
          <Row name="Random bits" word={mask} q={q} onChange={setMask} />
          <Row name="Codeword" word={masked?.codeword} q={q} />
          <Row name="Mask" word={masked?.mask} q={q} />
          <Row name="Stored" word={masked?.stored} q={q} marks={probes} />
          <Row name="Probes" word={probes} q={2} onChange={setProbes} />
          <Row name="Fault" word={fault} q={q} onChange={setFault} />
          {faultCount > 0 && <Row name="Mask read" word={masked?.mask_read} q={q} />}
          {faultCount > 0 && <Row name="Secret read" word={masked?.secret_read} q={q} />}
        </Rows>
        <p class="outcome" role="status">
          {masked && (faultCount === 0 || probeCount > 0) && probeRemark(masked, probeCount)}{" "}
          {masked && faultRemark(masked, faultCount)}
        </p>
      </div>
      {masked && probeCount > 0 && (
        <table class="data">
          <thead>
            <tr>
              <th scope="col">Secret</th>
              <th scope="col">What the probes can see</th>
            </tr>
          </thead>
          <tbody>
            {masked.views.map((view) => (
              <tr key={view.secret.join()}>
                <th scope="row">
                  <Word of={view.secret} q={q} />
                </th>
                <td class="wraps">{view.patterns.map((seen, i) => [" ", <Word key={i} of={seen} q={q} />])}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
