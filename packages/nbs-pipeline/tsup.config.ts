import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-pipeline": "src/bin.ts" } });
