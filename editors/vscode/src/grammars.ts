// Which grammar a command is about.
import * as vscode from 'vscode';

export const LANGUAGE = 'glc';

/** The editor of the active grammar or, while a page has the focus, of the one beside it. */
export function currentEditor(): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor?.document.languageId === LANGUAGE);
}

/** So that a page opens beside the grammar, and not beside an earlier page that has the focus. */
export async function focus(editor: vscode.TextEditor): Promise<void> {
  await vscode.window.showTextDocument(editor.document, editor.viewColumn);
}

/** Keeps up the context key that enables the commands. */
export function watchVisibleGrammars(): vscode.Disposable {
  const update = (): void => {
    void vscode.commands.executeCommand('setContext', 'glc.grammarIsVisible', !!currentEditor());
  };
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(update),
    // Also fired when a document changes its language.
    vscode.workspace.onDidOpenTextDocument(update),
  );
}

export async function newGrammar(): Promise<void> {
  const options = { language: LANGUAGE, content: 'S -> aSb | ε\n' };
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(options));
}
