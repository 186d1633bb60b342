// Small controls that every view uses.
import type { ComponentChildren, JSX } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import type { Progress } from "../engine/types.ts";
import { isFlag } from "../state/valid.ts";
import { useShown } from "./shown.ts";

export function Alert({ children, id }: { children: ComponentChildren; id?: string }): JSX.Element {
  return (
    <p class="alert" role="alert" id={id}>
      {children}
    </p>
  );
}

interface SelectProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

export function Select<const Value>({ label, value, options, onChange }: SelectProps<Value>): JSX.Element {
  const id = useId();
  const items = useMemo(
    () =>
      options.map(([option, name]) => (
        <option key={name} selected={option === value}>
          {name}
        </option>
      )),
    [options, value],
  );
  const chosen = (index: number): void => options.slice(index, index + 1).forEach(([option]) => onChange(option));
  return (
    <span class="field">
      <label for={id}>{label}</label>
      <select id={id} onChange={(event) => chosen(event.currentTarget.selectedIndex)}>
        {items}
      </select>
    </span>
  );
}

export type MenuItem = [name: string, act: () => void, group?: string];

/** On Windows and Linux, these keys change a closed select, which would run an action at once. */
function openInsteadOfActing(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
  const { key, altKey, ctrlKey, metaKey, currentTarget: menu } = event;
  if (altKey || ctrlKey || metaKey || !/^(Arrow\w+|Page\w+|Home|End|\S)$/.test(key) || !menu.showPicker) return;
  event.preventDefault();
  menu.showPicker();
}

/** A list of actions in the shape of a select, which goes back to its title after each. A group's items are adjacent. */
export function Menu({
  title,
  items,
  disabled,
}: {
  title: string;
  items: MenuItem[];
  disabled?: boolean;
}): JSX.Element {
  const options = (group: string | undefined): JSX.Element[] =>
    items.filter((item) => item[2] === group).map(([name]) => <option key={name}>{name}</option>);
  return (
    <select
      class="menu"
      style={{ "--letters": title.length }}
      aria-label={title}
      disabled={disabled || items.length === 0}
      onKeyDown={openInsteadOfActing}
      onChange={({ currentTarget: menu }) => {
        items[menu.selectedIndex - 1]?.[1]();
        menu.selectedIndex = 0;
      }}
    >
      <option>{title}</option>
      {[...new Set(items.map((item) => item[2]))].map((group) =>
        group ? (
          <optgroup key={group} label={group}>
            {options(group)}
          </optgroup>
        ) : (
          options(group)
        ),
      )}
    </select>
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  /** Makes it a field for a whole number in this range. */
  range?: [number, number];
  onInput(value: string): void;
}

export function TextField({ label, value, range, onInput }: TextFieldProps): JSX.Element {
  const id = useId();
  const shared = { id, value, required: true, autocomplete: "off", spellcheck: false };
  return (
    <span class={range ? "field" : "field wide"}>
      <label for={id}>{label}</label>
      {range ? (
        <input
          {...shared}
          type="number"
          min={range[0]}
          max={range[1]}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      ) : (
        <input {...shared} type="text" onInput={(event) => onInput(event.currentTarget.value)} />
      )}
    </span>
  );
}

export function Toggle(props: { label: string; checked: boolean; onChange(checked: boolean): void }): JSX.Element {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

interface FoldProps {
  title: string;
  /** Its name in the link, where the title changes. */
  name?: string;
  /** Whether it starts open. */
  open?: boolean;
  children: ComponentChildren;
}

/** A section that is only rendered, and so only computed, while it is open. */
export function Fold(props: FoldProps): JSX.Element {
  const [startsOpen] = useState(props.open ?? false);
  const [isOpen, setOpen] = useShown(props.name ?? props.title, startsOpen, isFlag);
  return (
    <details class="fold" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary
        onClick={(event) => {
          // The browser's own toggle is reported only after a frame has been drawn.
          event.preventDefault();
          setOpen(!isOpen);
        }}
      >
        {props.title}
      </summary>
      {isOpen && <div class="stack">{props.children}</div>}
    </details>
  );
}

export function Meter({ label, progress: { done, left } }: { label: string; progress: Progress }): JSX.Element {
  const isKnown = left !== null && done + left > 0;
  return isKnown ? (
    <progress aria-label={label} value={done / (done + left)} />
  ) : (
    <progress key="open" aria-label={label} />
  );
}

/** Content that may be wider than the page, and scrolls by itself, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
