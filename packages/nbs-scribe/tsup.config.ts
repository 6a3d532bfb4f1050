import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-scribe-log": "src/bin/log.ts", "nbs-scribe-query": "src/bin/query.ts" } });
