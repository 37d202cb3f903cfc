import "./styles/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./app";
import { followTheme, Providers } from "./shell";
import { surviveTranslation } from "./shell/translation";

followTheme();
surviveTranslation();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <Providers>
      <App />
    </Providers>,
  );
}
