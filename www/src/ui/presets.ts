// The paper's vectors y_i, at any length.

/** Zeros, then `weight` ones. */
export const paperY = (length: number, weight: number): number[] =>
  Array.from({ length }, (_, position) => Number(position >= length - weight));

export const paperYWeights = (length: number): number[] => [4, 8, 12, 16, 20, 24].filter((weight) => weight < length);
