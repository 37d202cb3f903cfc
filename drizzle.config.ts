import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "sqlite",
  schema: "./src/store/schema",
  out: "./migrations",
  casing: "snake_case",
});
