import { bundle } from "../../tools/build/bundle.ts";

export default bundle({
  programs: {
    // The installer.
    // The doctor.
  },
  screens: { interview: "src/interview/screen.tsx" },
});
