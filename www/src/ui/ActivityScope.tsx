// Gives a view one Stop button for all work, its own and what other views have left running. Shows a failed worker.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { Activity, ActivityContext, backgroundWork } from "../engine/activity.ts";
import { messageOf } from "../state/notices.ts";
import { useLasting } from "./lasting.ts";

function Bar({ activity }: { activity: Activity }): JSX.Element | null {
  const [own, failed, background] = [activity.having("running"), activity.having("failed"), backgroundWork()];
  const running = [...own, ...background.map(({ work }) => work)];
  const halted = [...activity.having("stopped"), ...failed];
  const isBusy = running.length + halted.length > 0;
  // Work from another view has had its button all along, which must not blink as the view changes.
  const isShown = useLasting(isBusy) || halted.length + background.length > 0;
  if (!isBusy) return null;
  const views = [...new Set(background.map(({ view }) => view || "another view"))].join(" and ");
  let words = "Stopped. What was proven is kept.";
  if (own.length > 0) words = views ? `Working, also in ${views}…` : "Working…";
  else if (views) words = `Still working in ${views}…`;
  const canResume = halted.length > 0 && own.length === 0;
  const stop = (): void => running.forEach((work) => work.stop());
  const resume = (): void => halted.forEach((work) => work.resume());
  const resumeLabel = failed[0] ? "Try again" : "Resume";
  return (
    <div class={own.length > 0 && failed.length === 0 ? "activity own" : "activity"} hidden={!isShown}>
      {failed[0] ? <span role="alert">{messageOf(failed[0].error)}</span> : <span>{words}</span>}
      {/* One element is both Stop and Resume, so that it keeps the keyboard's focus. */}
      <button type="button" class="primary" onClick={running.length > 0 ? stop : resume}>
        {running.length > 0 ? "Stop" : resumeLabel}
      </button>
      {canResume && running.length > 0 && (
        <button type="button" onClick={resume}>
          {resumeLabel}
        </button>
      )}
    </div>
  );
}

/** `name` is the view's, as the user knows it. */
export function ActivityScope({ name, children }: { name?: string; children: ComponentChildren }): JSX.Element {
  const activity = useMemo(() => new Activity(name), [name]);
  useLayoutEffect(() => activity.open(), [activity]);
  return (
    <ActivityContext.Provider value={activity}>
      {children}
      <Bar activity={activity} />
    </ActivityContext.Provider>
  );
}
