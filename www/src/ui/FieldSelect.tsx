// The choice of a field.
import type { JSX } from "preact";
import { Select } from "./controls.tsx";

function isPrimePower(q: number): boolean {
  let prime = 2;
  while (q % prime !== 0) prime++;
  return prime ** Math.round(Math.log(q) / Math.log(prime)) === q;
}

export const FIELDS = Array.from({ length: 255 }, (_, i) => i + 2)
  .filter(isPrimePower)
  .map((q) => [q, `GF(${q})`] as const);

const CHOICES = [[null, "as stated, or GF(2)"] as const, ...FIELDS];

export function FieldSelect(props: { value: number | null; onChange(q: number | null): void }): JSX.Element {
  return <Select label="Field" options={CHOICES} {...props} />;
}
