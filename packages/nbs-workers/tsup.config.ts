import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-workers": "src/bin.ts" } });
