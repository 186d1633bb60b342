// The engine's message types, generated from the Rust ones.
export type * from "../../wasm/hullcalc.js";
