// The server declines with an error whose message is for the user. VS Code would show it as a
// crash or, for a code action, not at all.
import * as vscode from 'vscode';
import { type Middleware, ResponseError } from 'vscode-languageclient/node';

const SHOW_REFUSAL = 'glc.showRefusal';

export function reason(error: unknown): string {
  if (error instanceof ResponseError) {
    return error.message;
  }
  throw error;
}

function show(message: string): void {
  // A notification would turn [text](target) in a grammar's symbols into a link.
  void vscode.window.showWarningMessage(message.replaceAll('](', ']\u200b('));
}

export class Refusals implements vscode.Disposable {
  private readonly command = vscode.commands.registerCommand(SHOW_REFUSAL, show);

  readonly middleware: Middleware = {
    executeCommand: (command, args, next) => this.showing(() => next(command, args)),
    // An action is also resolved when it is only looked at, so the reason waits for its command.
    resolveCodeAction: async (action, token, next) => {
      try {
        return await next(action, token);
      } catch (error) {
        action.command = { title: action.title, command: SHOW_REFUSAL, arguments: [reason(error)] };
        return action;
      }
    },
  };

  /** The result of `request`, or nothing once its refusal is shown. */
  async showing(request: () => unknown): Promise<unknown> {
    try {
      return await request();
    } catch (error) {
      show(reason(error));
      return undefined;
    }
  }

  dispose(): void {
    this.command.dispose();
  }
}
