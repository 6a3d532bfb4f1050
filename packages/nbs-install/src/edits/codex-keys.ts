// Keys of Codex's top level whose values would pass for a feature's. They are the fields of `ConfigToml`, in
// codex-rs/config/src/config_toml.rs of openai/codex.

/** Without `experimental_use_unified_exec_tool`, which is also an old name of a feature. */
export const TOP_LEVEL_BOOLEANS: ReadonlySet<string> = new Set([
  "allow_login_shell",
  "check_for_update_on_startup",
  "disable_paste_burst",
  "hide_agent_reasoning",
  "include_apps_instructions",
  "include_collaboration_mode_instructions",
  "include_environment_context",
  "include_permissions_instructions",
  "model_supports_reasoning_summaries",
  "show_raw_agent_reasoning",
  "suppress_unstable_features_warning",
]);

/** Some, such as `apps` and `hooks`, are features too, but as features they take only a boolean. */
export const TOP_LEVEL_TABLES: ReadonlySet<string> = new Set([
  "agents",
  "analytics",
  "approval_policy",
  "apps",
  "audio",
  "auto_review",
  "debug",
  "desktop",
  "experimental_thread_store",
  "feedback",
  "ghost_snapshot",
  "history",
  "hooks",
  "marketplaces",
  "mcp_servers",
  "memories",
  "model_providers",
  "notice",
  "otel",
  "permissions",
  "plugins",
  "profiles",
  "projects",
  "realtime",
  "sandbox_workspace_write",
  "shell_environment_policy",
  "skills",
  "sqlite",
  "tool_suggest",
  "tools",
  "tui",
  "windows",
]);
