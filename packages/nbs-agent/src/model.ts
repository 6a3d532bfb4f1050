import type { Profile } from "nbs-config";

const TIERS = ["opus", "sonnet", "haiku"] as const;
export type Tier = (typeof TIERS)[number];

const MODELS: Readonly<Record<Exclude<Profile, "inherit">, Readonly<Record<Tier, string>>>> = {
  frontier: { opus: "opus", sonnet: "opus", haiku: "opus" },
  quality: { opus: "opus", sonnet: "sonnet", haiku: "sonnet" },
  balanced: { opus: "opus", sonnet: "sonnet", haiku: "haiku" },
  budget: { opus: "sonnet", sonnet: "haiku", haiku: "haiku" },
};

export function isTier(text: string | undefined): text is Tier {
  return TIERS.some((tier) => tier === text);
}

export function isModelName(text: string): boolean {
  return /^[\w.:][\w.:/@[\]-]{0,255}$/.test(text);
}

/** The model that a role asks for under a profile, if it asks for one. */
export function roleModel(role: { model?: string; tier?: Tier }, profile: Profile): string | undefined {
  if (role.tier && profile !== "inherit") return MODELS[profile][role.tier];
  return role.model === "inherit" ? undefined : role.model;
}
