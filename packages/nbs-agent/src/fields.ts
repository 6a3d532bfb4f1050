// Reading the fields of a record, or of a hook's event.

export const optionalText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

export const numbers = (value: unknown): number[] =>
  Array.isArray(value) ? value.filter((item): item is number => typeof item === "number") : [];

export const texts = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);
