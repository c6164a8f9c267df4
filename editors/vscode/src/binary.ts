// Finds the server program, or tells the user what to do about it.
import { execFile } from 'node:child_process';
import * as os from 'node:os';
import * as path from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';

export const PATH_SETTING = 'glc.server.path';
const VERSION_TIMEOUT_MS = 30_000;

/** Only a trusted workspace is the base of a relative path, or it would choose the program. */
function resolve(setting: string): string {
  if (/^~[/\\]/.test(setting)) {
    return path.join(os.homedir(), setting.slice(2));
  }
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return folder && /[/\\]/.test(setting) ? path.resolve(folder.uri.fsPath, setting) : setting;
}

async function isGlc(program: string, cwd: string, log: vscode.LogOutputChannel): Promise<boolean> {
  try {
    const options = { cwd, timeout: VERSION_TIMEOUT_MS };
    const { stdout } = await promisify(execFile)(program, ['--version'], options);
    log.info(`${program}: ${stdout.trim()}`);
    return stdout.startsWith('glc ');
  } catch (error) {
    log.warn(`${program}: ${String(error)}`);
    return false;
  }
}

async function reportMissing(setting: string): Promise<void> {
  const message = setting
    ? vscode.l10n.t(
        'The glc server could not be run as "{0}". Correct the setting glc.server.path, or empty it to use the server in this extension.',
        setting,
      )
    : vscode.l10n.t(
        'The glc server in this extension cannot run here, and there is none on PATH. Install the .vsix for {0}, or name a glc program in the setting glc.server.path.',
        `${process.platform}-${process.arch}`,
      );
  if (await vscode.window.showErrorMessage(message, vscode.l10n.t('Open the setting'))) {
    await vscode.commands.executeCommand('workbench.action.openSettings', PATH_SETTING);
  }
}

/** The program that the setting names; without one, the bundled server, else the one on PATH. */
export async function findBinary(
  extensionPath: string,
  log: vscode.LogOutputChannel,
): Promise<string | undefined> {
  const value = vscode.workspace.getConfiguration().get(PATH_SETTING);
  const setting = typeof value === 'string' ? value.trim() : '';
  const bundled = path.join(
    extensionPath,
    'dist',
    process.platform === 'win32' ? 'glc.exe' : 'glc',
  );
  for (const program of setting ? [resolve(setting)] : [bundled, 'glc']) {
    if (await isGlc(program, extensionPath, log)) {
      return program;
    }
  }
  void reportMissing(setting);
  return undefined;
}
