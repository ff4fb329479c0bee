import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/hosts/{clone,smoke}.ts"], reporters: "verbose", testTimeout: 900_000, hookTimeout: 240_000 },
});
