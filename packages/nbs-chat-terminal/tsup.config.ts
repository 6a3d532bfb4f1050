import { bundle } from "../../tools/build/bundle.ts";

export default bundle({
  programs: { "nbs-chat-terminal": "src/bin.ts" },
  screens: { chat: "src/ui/main.tsx" },
});
