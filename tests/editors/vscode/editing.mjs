import assert from 'node:assert/strict';

import { untilEqual } from './workbench.mjs';

const GREY = 'rgb(140, 140, 140)';
const NULLABLE = 'S -> aAb\nA -> cA | ε';

const style = (locator, property) =>
  locator.evaluate((element, name) => globalThis.getComputedStyle(element)[name], property);

export default {
  async 'a squiggle comes and goes while typing'(workbench) {
    await workbench.open('typing.glc', 'S -> b');
    await workbench.goTo(1, 7);
    await workbench.keyboard.type(' | Sa');
    await workbench.expectHover(workbench.warning, 'direct left recursion');
    await workbench.screenshot('squiggle');
    await workbench.keyboard.press('Backspace');
    await workbench.keyboard.press('Backspace');
    await workbench.keyboard.type('aS');
    await workbench.expectText('S -> b | aS');
    await workbench.warning.waitFor({ state: 'detached' });
  },

  async 'hover shows the sets'(workbench) {
    await workbench.open('hover.glc', NULLABLE);
    await workbench.expectHover(workbench.token('A'), /FIRST.*FOLLOW/s);
    await workbench.screenshot('hover');
  },

  async 'the ε quick fix is one undo step'(workbench) {
    await workbench.open('epsilon.glc', `# kept 😀\n${NULLABLE}`);
    await workbench.goTo(3, 11);
    await workbench.applyQuickFix('Eliminate ε-rules');
    await workbench.expectText('# kept 😀\nS -> aAb | ab\nA -> cA | c');
    await workbench.keyboard.press('Control+z');
    await workbench.expectText(`# kept 😀\n${NULLABLE}`);
  },

  async 'a quick fix that is too large says so'(workbench) {
    const text = `S -> ${'AB'.repeat(20)}\nA -> a | ε\nB -> b | ε`;
    await workbench.open('large.glc', text);
    await workbench.goTo(2, 10);
    await workbench.applyQuickFix('Eliminate ε-rules');
    await workbench.expectMessage('The result would be too large');
    await workbench.expectText(text);
  },

  async rename(workbench) {
    await workbench.open('rename.glc', NULLABLE);
    await workbench.lens.waitFor();
    await workbench.goTo(2, 1);
    await workbench.keyboard.press('F2');
    await workbench.page.locator('input.rename-input:focus').fill('B');
    await workbench.keyboard.press('Enter');
    await workbench.expectText('S -> aBb\nB -> cB | ε');
  },

  async format(workbench) {
    await workbench.open('format.glc', 'expr->t  |  x\nt ->y\n');
    await workbench.command('Format Document');
    await workbench.expectText('expr -> t | x\nt    -> y\n');
  },

  async 'snippets and comments'(workbench) {
    await workbench.open('snippet.glc', '');
    await workbench.command('Snippets: Insert Snippet');
    await workbench.pick('Select a snippet', 'balanced');
    await workbench.expectText('S -> aSb | ε');
    await workbench.keyboard.press('Control+/');
    await workbench.expectText('# S -> aSb | ε');
  },

  async 'nullable is italic and dead is grey, in any theme'(workbench) {
    await workbench.open('styles.glc', `${NULLABLE}\nC -> d`);
    for (const [theme, kind] of [
      ['Monokai', 'vs-dark'],
      ['Solarized Light', 'vs'],
    ]) {
      workbench.configure({ 'workbench.colorTheme': theme });
      await workbench.page
        .locator(`.monaco-workbench.${kind}[class*="${theme.split(' ')[0].toLowerCase()}"]`)
        .waitFor();
      await untilEqual(() => style(workbench.token('A'), 'fontStyle'), 'italic');
      await untilEqual(() => style(workbench.token('d'), 'color'), GREY);
      await untilEqual(() => style(workbench.token('S'), 'fontStyle'), 'normal');
      assert.notEqual(await style(workbench.token('b'), 'color'), GREY);
      await workbench.screenshot(theme);
    }
  },
};
