export { type Change, type MoveOptions, moveSetting, setSetting, unsetSetting } from "./change.ts";
export { migrate, migrateIfNeeded } from "./migrations/migrate.ts";
export type { MigrationReport } from "./migrations/migration.ts";
export { checkNesting } from "./nesting.ts";
export type { Setting, Source } from "./resolve.ts";
export { MODES, type Mode, PROFILES, type Profile, type Settings, THEMES } from "./schema.ts";
export type { FileScope, Scope } from "./scopes.ts";
export { listSettings, loadSettings } from "./settings.ts";
export { settingsRoot } from "./settings-root.ts";
