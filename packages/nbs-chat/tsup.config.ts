import { bundle } from "../../tools/build/bundle.ts";

// Nothing here is loaded lazily, and splitting would turn each `?.` in the per-line loops into a slow helper call.
export default bundle({ programs: { "nbs-chat": "src/bin.ts" } }).map((options) => ({ ...options, splitting: false }));
