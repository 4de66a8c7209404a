// Runs the grammar in the engine that VS Code uses.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

export const { resolve } = createRequire(import.meta.url);

await oniguruma.loadWASM(readFileSync(resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(resolve("../qsharp.tmLanguage.json"), "utf8")),
}).loadGrammar("source.qsharp");

/**
 * Puts «marks» around each token whose innermost scope starts with `scope`.
 * @type {(scope: string, source: string) => string}
 */
export function mark(scope, source) {
  let state = textmate.INITIAL;
  const lines = source.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const pieces = tokens.map(({ startIndex, endIndex, scopes }) => {
      const text = line.slice(startIndex, endIndex);
      return scopes.at(-1).startsWith(scope) ? `«${text}»` : text;
    });
    return pieces.join("");
  });
  return lines.join("\n");
}
