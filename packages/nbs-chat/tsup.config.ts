import { bundle } from "../../tools/build/bundle.ts";

export default bundle({ programs: { "nbs-chat": "src/bin.ts" } });
