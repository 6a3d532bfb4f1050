import { render } from "preact";
import { Page } from "./shell/page.tsx";
import { applyTheme } from "./shell/theme.ts";
import { Login } from "./state/login.ts";

applyTheme();
render(<Page login={new Login()} />, document.getElementById("page") ?? document.body);
