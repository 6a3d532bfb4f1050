import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-team": "src/bin.ts" } });
