// Shows the server's pages, such as worked steps, in the Markdown preview beside the editor.
import * as vscode from 'vscode';

import { columnBeside, currentEditor } from './grammars';

export interface Page {
  title: string;
  markdown: string;
}

const SCHEME = 'glc-page';
const MARKDOWN_PREVIEW = 'vscode.markdown.preview.editor';
const KEPT_PAGES = 20;

export class Pages implements vscode.TextDocumentContentProvider, vscode.Disposable {
  /** By path, oldest first. */
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(
    SCHEME,
    this,
  );

  provideTextDocumentContent(uri: vscode.Uri): string {
    return (
      this.texts.get(uri.path) ??
      vscode.l10n.t('This page is no longer kept. Run its command again.')
    );
  }

  async show(page: Page): Promise<void> {
    // A new path each time, so that the preview never shows an earlier page of the same title.
    const path = `/${String(Date.now())}-${String(this.count++)}/${page.title.replace(/[/\\]/g, ' ')}.md`;
    this.texts.set(path, page.markdown);
    for (const old of [...this.texts.keys()].slice(0, -KEPT_PAGES)) {
      this.texts.delete(old);
    }
    const uri = vscode.Uri.from({ scheme: SCHEME, path });
    const place = { viewColumn: columnBeside(currentEditor()), preserveFocus: true };
    await vscode.commands.executeCommand('vscode.openWith', uri, MARKDOWN_PREVIEW, place);
    await this.closeEarlierPages();
  }

  private async closeEarlierPages(): Promise<void> {
    const latest = [...this.texts.keys()].pop();
    const isEarlier = ({ input, isPinned }: vscode.Tab): boolean =>
      !isPinned &&
      input instanceof vscode.TabInputCustom &&
      input.uri.scheme === SCHEME &&
      input.uri.path !== latest;
    const { tabGroups } = vscode.window;
    await tabGroups.close(
      tabGroups.all.flatMap(({ tabs }) => tabs.filter(isEarlier)),
      true,
    );
  }

  dispose(): void {
    this.registration.dispose();
  }
}
