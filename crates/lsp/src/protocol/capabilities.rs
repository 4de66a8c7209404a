//! What the editor can do.

use serde_json::Value;

use super::Encoding;

/// They are read one by one, so that an odd value costs only itself.
#[derive(Clone, Copy, Default)]
pub struct Capabilities {
    pub encoding: Encoding,
    pub markdown: bool,
    pub nested_symbols: bool,
    pub label_offsets: bool,
    pub versioned_edits: bool,
    pub resolves_edits: bool,
    pub shows_documents: bool,
    pub shows_progress: bool,
    pub watches_files: bool,
    pub refreshes_tokens: bool,
    pub refreshes_hints: bool,
    pub refreshes_lenses: bool,
    /// It colours keywords, strings and comments by itself.
    pub has_grammar: bool,
    /// It lets the user fill in the `template` of a command.
    pub asks_for_arguments: bool,
}

impl Capabilities {
    /// `params` are those of `initialize`.
    pub fn of(params: &Value) -> Capabilities {
        let at = |path: &str| params["capabilities"].pointer(path);
        let has = |path: &str| at(path).is_some_and(|it| *it == true);
        let lists = |path: &str, item: &str| {
            at(path).and_then(Value::as_array).map(|list| list.iter().any(|it| it == item))
        };
        let is_offered =
            |it: &Encoding| lists("/general/positionEncodings", it.name()) == Some(true);
        let option = |name: &str| params["initializationOptions"][name] == true;
        Capabilities {
            encoding: Encoding::ALL.into_iter().find(is_offered).unwrap_or_default(),
            markdown: lists("/textDocument/hover/contentFormat", "markdown") != Some(false),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            label_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            resolves_edits: lists("/textDocument/codeAction/resolveSupport/properties", "edit")
                == Some(true),
            // Helix does so without saying, and has only one line for a message.
            shows_documents: has("/window/showDocument/support")
                || params["clientInfo"]["name"] == "helix",
            shows_progress: has("/window/workDoneProgress"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            refreshes_tokens: has("/workspace/semanticTokens/refreshSupport"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: has("/workspace/codeLens/refreshSupport"),
            has_grammar: option("hasGrammar"),
            asks_for_arguments: option("asksForArguments"),
        }
    }
}
