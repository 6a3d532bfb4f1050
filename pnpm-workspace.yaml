packages:
  - packages/*
  - tools/testkit

# Every native module ships prebuilt, so no dependency runs an install script.
ignoredBuiltDependencies:
  - esbuild
  - node-pty

catalog:
  "@nats-io/jetstream": 3.4.0
  "@nats-io/transport-node": 3.4.0
  "@types/react": 19.3.4
  # The screen reads private fields of this version.
  "@xterm/headless": 6.0.0
  cac: 7.1.1
  execa: 9.6.1
  fast-glob: 3.3.3
  # 1.6.0 crashes on load.
  fs-native-extensions: 1.5.1
  ink: 6.8.0
  # The holder calls the native module of this version directly.
  node-pty: 1.2.0-beta.19
  react: 19.3.1
  strip-json-comments: 5.1.0
  yaml: 2.9.1
  zod: 4.6.7
