//! Takes each request to the feature that answers it.

use gen_lsp_types::{
    CodeAction, CodeActionParams, CompletionParams, DocumentRangeFormattingParams,
    ExecuteCommandParams, InlayHintParams, ReferenceParams, RenameParams,
    SemanticTokensRangeParams, TextDocumentIdentifier, TextDocumentPositionParams,
    WorkspaceSymbolParams,
};
use lsp_server::{ErrorCode, Request};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::guard::guarded;
use super::state::{Phase, State};
use crate::features::task::Task;
use crate::features::{
    commands, completion, fixes, folding, formatting, hover, inlay_hints, lenses, navigation,
    references, rename, semantic_tokens, signature_help, symbols,
};
use crate::programs::View;
use crate::protocol::{Answer, Refusal, parse};

enum Reply {
    Now(Value),
    Later(Task),
}

/// The parameters of a request about a whole document, without those that make no difference.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Whole {
    text_document: TextDocumentIdentifier,
}

impl State {
    pub fn request(&mut self, Request { id, method, params }: Request) {
        let reply = guarded(|| self.reply(&method, params)).inspect_err(|_| self.forget_programs());
        match reply.flatten() {
            Ok(Reply::Now(result)) => self.client.respond(id, Ok(result)),
            Ok(Reply::Later(task)) => {
                self.jobs.start(id, task, self.editor.capabilities, &mut self.client)
            }
            Err(refusal) => self.client.respond(id, Err(refusal)),
        }
    }

    fn reply(&mut self, method: &str, params: Value) -> Answer<Reply> {
        let out_of_turn = |why| Err(Refusal::new(ErrorCode::InvalidRequest, why));
        match (self.phase, method) {
            (Phase::Starting, "initialize") => now(self.initialize(&params)),
            (Phase::Starting, _) => {
                Err(Refusal::new(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::ShutDown, _) => out_of_turn("only `exit` may follow `shutdown`"),
            (Phase::Serving, "initialize") => out_of_turn("`initialize` may come only once"),
            (Phase::Serving, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.jobs.stop_all(&mut self.client);
                // Some editors kill the server as soon as it has answered.
                self.editor.copies.clear();
                now(())
            }
            (Phase::Serving, _) => self.feature(method, params),
        }
    }

    fn feature(&mut self, method: &str, params: Value) -> Answer<Reply> {
        match method {
            "textDocument/hover" => self.at_cursor(params, |it, at| Ok(hover::hover(it, at))),
            "textDocument/signatureHelp" => {
                self.at_cursor(params, |it, at| Ok(signature_help::help(it, at)))
            }
            "textDocument/definition" => self.at_cursor(params, navigation::definition),
            "textDocument/documentHighlight" => {
                self.at_cursor(params, |it, at| Ok(navigation::highlights(it, at)))
            }
            "textDocument/prepareRename" => self.at_cursor(params, rename::prepare),
            "textDocument/documentSymbol" => self.in_document(params, symbols::of_document),
            "textDocument/foldingRange" => self.in_document(params, folding::ranges),
            "textDocument/codeLens" => self.in_document(params, lenses::lenses),
            "textDocument/formatting" => {
                self.in_document(params, |it| formatting::edits(it, it.whole()))
            }
            "textDocument/semanticTokens/full" => {
                self.in_document(params, |it| semantic_tokens::tokens(it, it.whole()))
            }
            "textDocument/semanticTokens/range" => {
                let SemanticTokensRangeParams { text_document, range, .. } = parse(params)?;
                let view = self.view(&text_document)?;
                now(semantic_tokens::tokens(&view, view.span_of(range)))
            }
            "textDocument/rangeFormatting" => {
                let DocumentRangeFormattingParams { text_document, range, .. } = parse(params)?;
                let view = self.view(&text_document)?;
                now(formatting::edits(&view, view.span_of(range)))
            }
            "textDocument/inlayHint" => {
                let InlayHintParams { text_document, range, .. } = parse(params)?;
                let view = self.view(&text_document)?;
                now(inlay_hints::hints(&view, view.span_of(range)))
            }
            "textDocument/completion" => {
                let CompletionParams { text_document_position_params, context, .. } =
                    parse(params)?;
                let (view, offset) = self.cursor(&text_document_position_params)?;
                let is_triggered = context.is_some_and(|it| it.trigger_character.is_some());
                now(completion::complete(&view, offset, is_triggered))
            }
            "textDocument/codeAction" => {
                let CodeActionParams { text_document, range, context, .. } = parse(params)?;
                let view = self.view(&text_document)?;
                now(fixes::actions(&view, view.span_of(range), &context))
            }
            "codeAction/resolve" => {
                let action: CodeAction = parse(params)?;
                let Some(data) = action.data.clone() else { return now(action) };
                now(fixes::resolve(&self.view(&parse(data)?)?, action))
            }
            "textDocument/references" => {
                let ReferenceParams { text_document_position_params, context, .. } = parse(params)?;
                let open = self.programs.targets();
                let (view, offset) = self.cursor(&text_document_position_params)?;
                let task = references::task(&view, offset, open, context.include_declaration);
                task.map(Reply::Later).map_or_else(|| now(()), Ok)
            }
            "textDocument/rename" => {
                let RenameParams { text_document_position_params, new_name, .. } = parse(params)?;
                let open = self.programs.targets();
                let (view, offset) = self.cursor(&text_document_position_params)?;
                rename::task(&view, offset, open, &new_name).map(Reply::Later)
            }
            "workspace/symbol" => {
                let WorkspaceSymbolParams { query, .. } = parse(params)?;
                Ok(Reply::Later(symbols::search(&self.editor, self.programs.targets(), query)))
            }
            "workspace/executeCommand" => {
                let ExecuteCommandParams { command, arguments, .. } = parse(params)?;
                let action = commands::Action::named(&command)?;
                let argument: commands::Argument =
                    parse(arguments.into_iter().flatten().next().unwrap_or_default())?;
                let view = self.programs.view(&self.editor, &argument.uri)?;
                Ok(Reply::Later(commands::task(&view, action, argument)))
            }
            _ => Err(Refusal::new(
                ErrorCode::MethodNotFound,
                format!("there is no method `{method}`"),
            )),
        }
    }

    fn view(&mut self, document: &TextDocumentIdentifier) -> Answer<View<'_>> {
        self.programs.view(&self.editor, &document.uri)
    }

    fn cursor(&mut self, params: &TextDocumentPositionParams) -> Answer<(View<'_>, u32)> {
        let view = self.view(&params.text_document)?;
        let offset = view.lines.offset(params.position);
        Ok((view, offset))
    }

    fn at_cursor<T: Serialize>(
        &mut self,
        params: Value,
        answer: impl FnOnce(&View, u32) -> Answer<T>,
    ) -> Answer<Reply> {
        let (view, offset) = self.cursor(&parse(params)?)?;
        now(answer(&view, offset)?)
    }

    fn in_document<T: Serialize>(
        &mut self,
        params: Value,
        answer: impl FnOnce(&View) -> T,
    ) -> Answer<Reply> {
        let Whole { text_document } = parse(params)?;
        now(answer(&self.view(&text_document)?))
    }
}

fn now(result: impl Serialize) -> Answer<Reply> {
    Ok(Reply::Now(serde_json::to_value(result).expect("its keys are strings")))
}
