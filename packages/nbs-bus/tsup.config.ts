import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-bus": "src/bin.ts" } });
