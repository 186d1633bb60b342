// Most answers come within a moment, and a sign of waiting for them would only flicker.
import { useLayoutEffect, useState } from "preact/hooks";

const NOTICED_MS = 200;

/** Whether the condition holds, and has done so without a break for a moment. */
export function useLasting(holds: boolean, ms = NOTICED_MS): boolean {
  const [hasLasted, setLasted] = useState(false);
  useLayoutEffect(() => {
    const timer = holds ? setTimeout(setLasted, ms, true) : undefined;
    return () => (clearTimeout(timer), setLasted(false));
  }, [holds]);
  return holds && hasLasted;
}
