import "./styles/base.css";
import { createRoot } from "react-dom/client";
import { directionOf } from "../../protocol/languages";
import { App } from "./app";
import { language } from "./i18n";
import { followTheme, Providers } from "./shell";
import { surviveTranslation } from "./shell/translation";

Object.assign(document.documentElement, { lang: language, dir: directionOf(language) });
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
