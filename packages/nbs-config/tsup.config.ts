import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-config": "src/bin.ts" } });
