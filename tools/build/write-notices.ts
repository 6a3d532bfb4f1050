// Run as `pnpm notices`, which builds first.
import { writeFileAtomic } from "@nbs/core";
import { NOTICES_FILE, renderNotices } from "./notices.ts";

writeFileAtomic(NOTICES_FILE, renderNotices(process.cwd()));
