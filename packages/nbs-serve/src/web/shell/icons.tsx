import type { VNode } from "preact";

const PATHS = {
  chat: "M4 5h16v11h-9l-4 4v-4H4z",
  team: "M9 11a3 3 0 1 0 0-6 3 3 0 0 0 0 6zM3 19c0-6 12-6 12 0M16 5c3 1 3 5 0 6M18 15c2 1 3 2 3 4",
  terminal: "M3 5h18v14H3zM7 10l3 2-3 2M13 15h4",
  workers: "M6 3h9l4 4v14H6zM9 13l2 2 5-5",
  pipelines: "M2 9h5v6H2zM17 9h5v6h-5zM7 12h10M11 9l3 3-3 3",
  timeline: "M4 6h9M9 12h11M6 18h8",
  send: "M12 19V5M6 11l6-6 6 6",
  pause: "M9 6v12M15 6v12",
  resume: "M8 5l11 7-11 7z",
  system: "M3 5h18v11H3zM9 20h6M12 16v4",
  light: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM12 2v2M12 20v2M2 12h2M20 12h2M5 5l1 1M18 18l1 1M5 19l1-1M18 6l1-1",
  dark: "M10 4a8 8 0 1 0 10 10A8 8 0 0 1 10 4z",
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
};

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg class="glyph" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
