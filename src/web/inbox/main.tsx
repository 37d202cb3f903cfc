import "./styles/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./app";
import { followTheme, Providers } from "./shell";

followTheme();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <Providers>
      <App />
    </Providers>,
  );
}
