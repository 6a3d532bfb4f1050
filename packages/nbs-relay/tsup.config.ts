import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-relay": "src/bin.ts" } });
