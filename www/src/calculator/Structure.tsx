// The Gram matrix, the hull, the dual and the standard form of a code.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useCheck } from "../engine/checks.ts";
import { useQuery } from "../engine/hooks.ts";
import type { Code, Product } from "../engine/types.ts";
import { Export } from "../ui/Export.tsx";
import { MatrixView } from "../ui/MatrixView.tsx";
import { height, parametersOf } from "../state/text.ts";
import { Distance } from "./Distance.tsx";
import { useWanted } from "./wanted.ts";

function Space({ name, code, free }: { name: string; code: Code; free: number[] }): JSX.Element {
  return (
    <>
      <div class="row between">
        <h3>
          Basis of the {name}, {parametersOf(code)}
        </h3>
        <Export button={`Export the ${name}`} file={name} entries={() => [{ code, name: null }]} />
      </div>
      <MatrixView label={`Basis of the ${name}`} matrix={code} marked={free} />
    </>
  );
}

/** The dual's d may be far harder to prove than the code's own, so it waits to be asked for. */
function DualDistance({ dual }: { dual: Code }): JSX.Element {
  const [wanted, want] = useWanted("The dual's d", dual);
  const job = useCheck(wanted, {});
  if (wanted) return <Distance job={job} report={job?.state[0]} symbol="d⊥" />;
  return (
    <button type="button" onClick={want}>
      Find the dual's d
    </button>
  );
}

export function Structure({ code, product }: { code: Code; product: Product }): JSX.Element {
  const { answer } = useQuery("structure", () => ({ code, product }), [code, product]);
  const afterIdentity = useMemo(() => [...Array(code.columns).keys()].slice(height(code)), [code]);
  if (!answer) return <p class="quiet">Computing…</p>;
  const isStandard = answer.columns.every((column, index) => column === index + 1);
  return (
    <>
      <h3>Gram matrix, of rank {height(code) - height(answer.hull)}</h3>
      <MatrixView label="Products of the rows" matrix={answer.gram} />
      <Space name="hull" code={answer.hull} free={answer.hull_free} />
      <Space name="dual" code={answer.dual} free={answer.dual_free} />
      {height(answer.dual) > 0 && <DualDistance dual={answer.dual} />}
      {!isStandard && (
        <>
          <h3>Standard form (I | A), under the original column numbers</h3>
          <MatrixView label="Standard form" matrix={answer.standard} marked={afterIdentity} numbers={answer.columns} />
        </>
      )}
    </>
  );
}
