import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { configJsonSchema } from "./json-schema.js";

test("the published JSON Schema is up to date (renew it with vitest -u)", async () => {
  const input = JSON.stringify(configJsonSchema());
  const formatted = execFileSync("npx", ["biome", "format", "--stdin-file-path=config.schema.json"], { input });
  await expect(String(formatted)).toMatchFileSnapshot("../../src/rules/config/config.schema.json");
});

test("every key of the configuration is described, and no other is allowed", () => {
  const { properties, additionalProperties } = configJsonSchema();
  const undescribed = Object.keys(properties).filter((key) => !properties[key].description);
  expect(undescribed).toEqual(["$schema"]);
  expect(additionalProperties).toBe(false);
});
