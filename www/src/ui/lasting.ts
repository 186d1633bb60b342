// Most answers come before a sign of waiting would be noticed, and drawing that sign would only hold them up.
import { useEffect, useLayoutEffect, useState } from "preact/hooks";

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

/**
 * Whether it is time to draw `value`, which takes longer to draw than most answers take to prove. That is once the
 * work has ended and its answer is on the screen, or else after `ms`. With no value, nothing waits.
 */
export function useAfterAnswer(value: object | undefined, isWorking: boolean, ms = NOTICED_MS): boolean {
  const [due, setDue] = useState<object>();
  useEffect(() => {
    const timer = value && setTimeout(setDue, isWorking ? ms : 0, value);
    return () => clearTimeout(timer);
  }, [value, isWorking]);
  return value === undefined || due === value;
}
