import { bundle } from "../../tools/build/bundle.ts";

export default bundle({
  programs: {
    // The installer.
    "nbs-install": "src/bin.ts",
    // The doctor.
    "nbs-doctor": "src/doctor/bin.ts",
  },
  screens: { interview: "src/interview/screen.tsx" },
});
