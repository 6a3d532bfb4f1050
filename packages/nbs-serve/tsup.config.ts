import { bundle } from "../../tools/build/bundle.ts";

export default bundle({
  programs: { "nbs-connect": "src/connect/bin.ts", "nbs-serve": "src/bin.ts" },
  page: "src/web",
});
