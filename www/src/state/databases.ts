// The records of saved work, and the two databases that hold them: one of searches, one of finds.
import type { DBSchema } from "idb";
import type { Coverage, Product } from "../engine/types.ts";
import { openDatabase, type SavedMatrix } from "./storage.ts";

/** What a search was asked to find. */
export interface SearchRequest {
  code: SavedMatrix;
  /** What the user calls the starting code. */
  name?: string;
  product: Product;
  minWeight: number;
  ys: string[];
  doublyEven: boolean;
  seed: number;
}

export interface SavedSearch extends SearchRequest {
  version: 1;
  id: string;
  /** Milliseconds since 1970. */
  created: number;
  /** All hits up to this place are saved. */
  cursor: string;
  coverage: Coverage | null;
  complete: boolean;
  /** Changes whenever a tab resumes the search, which tells any other tab that is running it to stop. */
  writer?: string;
}

export interface SavedHit {
  version: 1;
  search: string;
  order: number;
  x: number[];
  y: number[];
}

export interface SavedFind {
  version: 1;
  n: number;
  k: number;
  d: number;
  code: SavedMatrix;
  route: string;
}

interface Searches extends DBSchema {
  searches: { key: string; value: SavedSearch };
  hits: { key: [string, number[], number[]]; value: SavedHit };
  /** Where release 0.1.0 put binary finds. They are moved to the database of finds. */
  finds: { key: [number, number, number]; value: SavedFind };
}

interface Finds extends DBSchema {
  fieldFinds: { key: [number, number, number, number]; value: SavedFind };
}

export const inSearches = openDatabase<Searches>("hullcalc", {
  searches: "id",
  hits: ["search", "x", "y"],
  finds: ["n", "k", "d"],
});

export const inFinds = openDatabase<Finds>("hullcalc finds", { fieldFinds: ["code.q", "n", "k", "d"] });
