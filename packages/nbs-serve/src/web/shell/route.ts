import { useLayoutEffect, useState } from "preact/hooks";

export const VIEWS = {
  chat: "Chat",
  team: "Team",
  terminal: "Terminal",
  workers: "Workers",
  pipelines: "Pipelines",
  timeline: "Timeline",
} as const;
export type View = keyof typeof VIEWS;
export const VIEW_NAMES: readonly View[] = Object.keys(VIEWS) as View[];

export interface Route {
  view: View;
  /** The agent or worker that the view shows. */
  of: string | undefined;
}

// The same width as in the style sheets. From here on the team is always beside the view.
const WIDE: MediaQueryList = matchMedia("(min-width: 900px)");

export const linkTo = (view: View, of?: string): string => `#${view}${of ? `?${new URLSearchParams({ of })}` : ""}`;

function currentRoute(): Route {
  const [name, query] = location.hash.slice(1).split("?");
  const view = VIEW_NAMES.find((known) => known === name && !(known === "team" && WIDE.matches)) ?? "chat";
  return { view, of: new URLSearchParams(query).get("of") ?? undefined };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const update = (): void => setRoute(currentRoute());
    addEventListener("hashchange", update, { signal: listening.signal });
    WIDE.addEventListener("change", update, { signal: listening.signal });
    return (): void => listening.abort();
  }, []);
  return route;
}
