// A code, its dual and their intersection as sets of words.
import type { JSX } from "preact";
import { useQuery } from "../engine/hooks.ts";
import type { WordSet } from "../engine/types.ts";
import { grouped, plural } from "../state/text.ts";
import { useLast } from "../ui/last.ts";
import { PagedTable } from "../ui/paging.tsx";
import { type CodeProps, Word } from "./words.tsx";

const TITLES = { code: "The code C", dual: "The dual C⊥", hull: "The hull C ∩ C⊥" };
type Name = keyof typeof TITLES;

interface SetProps {
  name: Name;
  set: WordSet;
  q: number;
  limit: number;
  marksHull: boolean;
}

function Words({ name, set: { dimension, words }, q, limit, marksHull }: SetProps): JSX.Element {
  return (
    <div class="stack" data-set={name}>
      <h3>
        {TITLES[name]}: {words ? plural(words.length, "word") : [q, <sup key="power">{dimension}</sup>, " words"]}
      </h3>
      {words ? (
        <PagedTable
          label={TITLES[name]}
          items={words}
          headings={[...(name === "code" ? ["Message"] : []), "Word", "Weight"]}
          size={16}
          row={({ message, word, weight, in_hull }, index) => (
            <tr key={index}>
              {name === "code" && (
                <td>
                  <Word of={message} q={q} />
                </td>
              )}
              <th scope="row">
                {marksHull && in_hull ? (
                  <mark>
                    <Word of={word} q={q} />
                  </mark>
                ) : (
                  <Word of={word} q={q} />
                )}
              </th>
              <td>{weight}</td>
            </tr>
          )}
        />
      ) : (
        <p class="quiet">Too many to list: the limit here is {grouped(limit)}.</p>
      )}
    </div>
  );
}

/** Where the hull is among the `sets`, its words are marked in the other two. */
export function WordSets({ code, product, sets }: CodeProps & { sets: Name[] }): JSX.Element | null {
  const answer = useLast(useQuery("words", () => ({ code, product }), [code, product]).answer);
  if (!answer) return null;
  const marksHull = sets.includes("hull");
  return (
    <div class="word-sets">
      {sets.map((name) => (
        <Words key={name} name={name} set={answer[name]} q={code.q} limit={answer.limit} marksHull={marksHull} />
      ))}
    </div>
  );
}
