import assert from 'node:assert/strict';
import fs from 'node:fs';

import { until, untilEqual } from './workbench.mjs';

const RECURSIVE = 'S -> Sa | b';

// Puts in the folder a program that runs glc. The result counts how often it became the server.
function countingServer(workbench) {
  const log = `${workbench.home}/starts`;
  fs.writeFileSync(log, '');
  const script = `#!/bin/sh\necho "$1" >>'${log}'\nexec '${process.env.GLC_BINARY}' "$@"\n`;
  workbench.write('tools/glc', script, { mode: 0o755 });
  return (argument) =>
    fs
      .readFileSync(log, 'utf8')
      .split('\n')
      .filter((line) => line === argument).length;
}

export const setup = {
  async 'settings apply without a restart'(workbench) {
    await workbench.open('settings.glc', 'S -> Sa | ε');
    await workbench.inlayHint('nullable').waitFor();
    assert.equal(await workbench.inlayHint('FIRST').count(), 0);
    workbench.configure({ 'glc.language': 'pt', 'glc.inlayHints.first': true });
    await workbench.inlayHint(/anulável.*FIRST/).waitFor();
    await workbench.expectHover(workbench.warning, 'recursão à esquerda');
    workbench.configure({ 'glc.severities': { 'left-recursion': 'off' }, 'glc.codeLens': false });
    await workbench.warning.waitFor({ state: 'detached' });
    await workbench.lens.waitFor({ state: 'detached' });
    workbench.configure({});
    await workbench.warning.waitFor();
  },

  async 'a missing binary says what to do, and another can be named and restarted'(workbench) {
    const calls = countingServer(workbench);
    await workbench.open('binary.glc', `${RECURSIVE} # note`);
    await workbench.warning.waitFor();
    workbench.configure({ 'glc.server.path': 'absent-glc' });
    await workbench.expectMessage('could not be run as "absent-glc". Correct the setting');
    await workbench.warning.waitFor({ state: 'detached' });
    // Without the server, the TextMate grammar still tells the pieces apart.
    await workbench.token('# note').waitFor();
    await workbench.screenshot('missing binary');

    workbench.configure({ 'glc.server.path': `${workbench.folder}/tools/glc` });
    await workbench.warning.waitFor();
    assert.equal(calls('lsp'), 1);
    await workbench.command('GLC: Restart the server');
    await untilEqual(() => calls('lsp'), 2);
    await workbench.command('GLC: Eliminate left recursion');
    await workbench.token("S'").waitFor();
  },
};

export const untrusted = {
  trust: true,
  settings: { 'glc.server.path': 'tools/glc' },
  tests: {
    async 'a workspace chooses the binary only once it is trusted'(workbench) {
      const calls = countingServer(workbench);
      await workbench.open('trust.glc', RECURSIVE);
      await workbench.warning.waitFor();
      await workbench.command('GLC: Show the sets and forms');
      await workbench.expectPage('FOLLOW');
      assert.equal(calls('--version') + calls('lsp'), 0);
      await workbench.command('Workspaces: Manage Workspace Trust');
      await workbench.page
        .getByRole('button', { name: /^Trust\b/ })
        .first()
        .click();
      await until('the chosen server', () => calls('lsp'));
    },
  },
};

export const portuguese = {
  locale: 'pt-br',
  tests: {
    async 'all is in Portuguese when VS Code is'(workbench) {
      await workbench.open('português.glc', RECURSIVE);
      await workbench.expectHover(workbench.warning, 'recursão à esquerda');
      await workbench.command('GLC: Mostrar os passos…');
      await workbench.pick('Qual transformação?', 'Eliminar a recursão à esquerda');
      await workbench.pick('De que modo?', 'Sem ε-regras');
      await workbench.expectPage('Eliminar a recursão à esquerda, sem ε-regras');
      await workbench.screenshot('portuguese');
    },
  },
};
