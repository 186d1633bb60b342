// Lets what can wait give a new job a moment to finish, where it would take a core from the workers.

/** A wait this short is not noticed. */
const MOMENT_MS = 100;

const moments = new Set<Promise<void>>();

/** Begins a job's moment. Returns the function that ends it early. */
export function beginMoment(): () => void {
  let end!: () => void;
  const moment = new Promise<void>((resolve) => (end = resolve));
  moments.add(moment);
  void moment.then(() => moments.delete(moment));
  setTimeout(end, MOMENT_MS);
  return end;
}

/** Settles once the jobs that are new by now have ended, or have had their moment. */
export const lull = (): Promise<unknown> => Promise.all(moments);
