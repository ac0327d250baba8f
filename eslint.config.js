import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

// writeSync needs a descriptor, and those to be had without `open` are stdout and stderr.
const FS_READING =
  "^((exists|l?stat|read|readFile|readdir|readlink|realpath|access)(Sync)?|createReadStream|writeSync)$";

/** Who may write files, watch them and fetch. The rules about whole modules are in .dependency-cruiser.cjs. */
export const ioBoundaries = [
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/system/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^(node:)?fs(/promises)?$",
              allowTypeImports: true,
              allowImportNamePattern: FS_READING,
              message: "Only system/ writes or watches files.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["src/system/**/*.ts"],
    ignores: ["src/system/files/watch.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            ":matches(ImportSpecifier > .imported, MemberExpression[object.name='fs'] > .property)[name=/^watch(File)?$/]",
          message: "Only system/files/watch.ts watches files.",
        },
      ],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/system/http/**", "src/fronts/web/**"],
    rules: { "no-restricted-globals": ["error", { name: "fetch", message: "Only system/http opens connections." }] },
  },
];

/** Ways in which a test passes without checking what it says. */
const WEAK_TESTS = [
  {
    selector: "ExpressionStatement > CallExpression[callee.name='expect']",
    message: "This expectation has no matcher.",
  },
  {
    selector:
      "ExpressionStatement > CallExpression > MemberExpression.callee MemberExpression.object[property.name=/^(resolves|rejects)$/]",
    message: "Await this expectation.",
  },
  {
    selector: "MemberExpression[object.name=/^(test|describe)$/][property.name='only']",
    message: "This skips the file's other tests.",
  },
  {
    selector:
      "ExpressionStatement > AwaitExpression > CallExpression:matches([callee.name='sleep'], [callee.property.name='waitForTimeout']) > Literal[value>100]",
    message: "Wait for the event itself, with `until` or `eventually`.",
  },
];

export default defineConfig(
  globalIgnores(["dist", "build", "coverage", ".mutation"]),
  {
    extends: [js.configs.recommended, ts.configs.recommended],
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: "error" },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true, allowNullish: false }],
      // Results go to stdout and logs to stderr, both through the command line's own streams.
      "no-console": "error",
    },
  },
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      eqeqeq: ["error", "smart"],
    },
  },
  {
    files: ["tests/**/*.ts"],
    rules: { "no-restricted-syntax": ["error", ...WEAK_TESTS] },
  },
  ioBoundaries,
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
