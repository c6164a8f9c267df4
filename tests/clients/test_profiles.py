"""The server against pytest-lsp, which checks each answer against a real client's capabilities."""

import os

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

pytestmark = [
    pytest.mark.asyncio,
    pytest.mark.filterwarnings("error::pytest_lsp.LspSpecificationWarning"),
]

DOCUMENT = types.TextDocumentIdentifier("file:///grammar.glc")
TEXT = "S -> Sa | aA\nA -> b\n  | ε\nC -> c\n"
ON_A = types.Position(0, 11)
PROFILES = ["visual-studio-code", "neovim@v0.6.1", "neovim@v0.9.1", "neovim", "emacs"]


@pytest_lsp.fixture(
    config=ClientServerConfig(server_command=[os.environ["GLC_BINARY"], "lsp"]), params=PROFILES
)
async def client(request, lsp_client: LanguageClient):
    capabilities = client_capabilities(request.param)
    await lsp_client.initialize_session(
        types.InitializeParams(capabilities=capabilities, locale="en")
    )
    item = types.TextDocumentItem(DOCUMENT.uri, "glc", 1, TEXT)
    lsp_client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    await lsp_client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    yield
    await lsp_client.shutdown_session()


async def test_diagnostics_hover_and_completion(client):
    codes = {diagnostic.code for diagnostic in client.diagnostics[DOCUMENT.uri]}
    assert {"left-recursion", "unreachable", "epsilon-rule"} <= codes
    hover = await client.text_document_hover_async(types.HoverParams(DOCUMENT, ON_A))
    assert "A ⇒ ε" in hover.contents.value
    listed = await client.text_document_completion_async(types.CompletionParams(DOCUMENT, ON_A))
    assert {"S", "ε"} <= {item.label for item in listed.items}


async def test_the_quick_fix_comes_in_a_form_that_the_client_takes(client):
    at = types.Range(types.Position(2, 4), types.Position(2, 4))
    params = types.CodeActionParams(DOCUMENT, at, types.CodeActionContext([]))
    action = (await client.text_document_code_action_async(params))[0]
    assert action.title == "Eliminate ε-rules"
    if action.data is not None:
        assert "edit" in client.capabilities.text_document.code_action.resolve_support.properties
        action = await client.code_action_resolve_async(action)
    if action.edit.document_changes:
        assert client.capabilities.workspace.workspace_edit.document_changes
    else:
        assert action.edit.changes[DOCUMENT.uri]


async def test_navigation_and_editing(client):
    found = await client.text_document_definition_async(types.DefinitionParams(DOCUMENT, ON_A))
    assert found[0].range.start == types.Position(1, 0)
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(DOCUMENT))
    assert [symbol.name for symbol in symbols] == ["S", "A", "C"]
    renamed = await client.text_document_rename_async(
        types.RenameParams(text_document=DOCUMENT, position=ON_A, new_name="B")
    )
    assert renamed.changes or renamed.document_changes
    options = types.FormattingOptions(2, True)
    assert await client.text_document_formatting_async(
        types.DocumentFormattingParams(DOCUMENT, options)
    )
    tokens = await client.text_document_semantic_tokens_full_async(
        types.SemanticTokensParams(DOCUMENT)
    )
    assert len(tokens.data) == 13 * 5
