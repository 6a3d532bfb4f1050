import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-serve": "src/bin.ts" } });
