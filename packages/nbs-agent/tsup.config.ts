import { bundle } from "../../tools/build/bundle.ts";

export default bundle({
  programs: {
    "nbs-agent": "src/bin/nbs-agent.ts",
    "nbs-claude": "src/bin/nbs-claude.ts",
    "nbs-sidecar": "src/bin/nbs-sidecar.ts",
    hook: "src/bin/hook.ts",
  },
});
