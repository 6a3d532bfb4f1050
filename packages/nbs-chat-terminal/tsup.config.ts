import { bundle } from "../../tools/build/bundle.ts";

export default bundle({
  programs: { "nbs-chat-terminal": "src/bin.ts" },
});
