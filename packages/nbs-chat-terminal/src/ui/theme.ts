import { type Context, createContext, useContext } from "react";
import type { ThemeName } from "../source.ts";

/** Props of Ink's `<Text>`. */
export interface Style {
  color?: string;
  backgroundColor?: string;
  bold?: boolean;
  dimColor?: boolean;
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
}

export interface Theme {
  name: ThemeName;
  title: string;
  text: Style;
  muted: Style;
  accent: Style;
  border: Style;
  good: Style;
  warning: Style;
  bad: Style;
  mention: Style;
  selected: Style;
  /** The strip at the top. */
  bar: Style;
  /** Follows from the name alone, so it is the same in every run and on every machine. */
  handle(name: string): Style;
}

export const THEME_NAMES: readonly ThemeName[] = ["dark", "light", "high-contrast", "no-colour"];

const shade = (code: number): string => `ansi256(${code})`;

function handleStyles(colours: readonly string[]): (name: string) => Style {
  return (name: string): Style => {
    let hash = 0;
    for (const character of name) hash = (hash * 31 + (character.codePointAt(0) ?? 0)) % 65_521;
    return { color: colours[hash % colours.length], bold: true };
  };
}

// Text keeps the terminal's own colour and background, so no theme can make it unreadable.
const THEMES: Readonly<Record<ThemeName, Theme>> = {
  dark: {
    name: "dark",
    title: "Dark",
    text: {},
    muted: { color: shade(245) },
    accent: { color: shade(75), bold: true },
    border: { color: shade(239) },
    good: { color: shade(114) },
    warning: { color: shade(221) },
    bad: { color: shade(210) },
    mention: { color: shade(221), backgroundColor: shade(237), bold: true },
    selected: { color: shade(16), backgroundColor: shade(75), bold: true },
    bar: { color: shade(252), backgroundColor: shade(236) },
    handle: handleStyles([111, 216, 79, 183, 150, 211, 117, 141, 186, 73, 176].map(shade)),
  },
  light: {
    name: "light",
    title: "Light",
    text: {},
    muted: { color: shade(242) },
    accent: { color: shade(26), bold: true },
    border: { color: shade(250) },
    good: { color: shade(28) },
    warning: { color: shade(130) },
    bad: { color: shade(160) },
    mention: { color: shade(94), backgroundColor: shade(230), bold: true },
    selected: { color: shade(231), backgroundColor: shade(26), bold: true },
    bar: { color: shade(235), backgroundColor: shade(254) },
    handle: handleStyles([25, 166, 29, 91, 64, 161, 24, 56, 94, 30, 127].map(shade)),
  },
  "high-contrast": {
    name: "high-contrast",
    title: "High contrast",
    text: {},
    muted: {},
    accent: { bold: true },
    border: {},
    good: { bold: true },
    warning: { color: shade(16), backgroundColor: shade(226), bold: true },
    bad: { color: shade(231), backgroundColor: shade(124), bold: true },
    mention: { color: shade(16), backgroundColor: shade(226), bold: true },
    selected: { inverse: true, bold: true },
    bar: { inverse: true, bold: true },
    handle: (name: string): Style => ({
      color: shade(16),
      backgroundColor: handleStyles([51, 120, 219, 215, 153, 159, 183].map(shade))(name).color,
      bold: true,
    }),
  },
  "no-colour": {
    name: "no-colour",
    title: "No colour",
    text: {},
    muted: {},
    accent: { bold: true },
    border: {},
    good: {},
    warning: { bold: true },
    bad: { bold: true },
    mention: { inverse: true },
    selected: { inverse: true },
    bar: { inverse: true },
    handle: (): Style => ({ bold: true }),
  },
};

export function themeOf(name: ThemeName): Theme {
  return THEMES[name];
}

export const ThemeContext: Context<Theme> = createContext(THEMES.dark);

export function useTheme(): Theme {
  return useContext(ThemeContext);
}
