/* global getComputedStyle */
import assert from 'node:assert/strict';

import { retry, until, untilEqual } from './workbench.mjs';

async function openPreview(workbench, name, text) {
  await workbench.open(name, text);
  await workbench.lens.waitFor();
  await workbench.command('GLC: Open preview');
  return workbench.frameWith('main h1', name);
}

export default {
  async 'the preview follows the typing, and a click goes to the rule'(workbench) {
    const preview = await openPreview(workbench, 'typed.glc', 'S -> aB\n\nB -> b');
    await preview.getByText('No error and no warning').waitFor();
    await workbench.goTo(3, 7);
    await workbench.keyboard.type(' | Bb');
    await preview.locator('#findings', { hasText: 'left-recursion' }).waitFor();
    await workbench.keyboard.type('\nB B');
    await preview.getByText('The text has an error').waitFor();
    for (let left = 4; left > 0; left--) await workbench.keyboard.press('Backspace');
    await preview.getByText('The text has an error').waitFor({ state: 'hidden' });
    for (const [symbol, line] of [
      ['S', 1],
      ['B', 3],
    ]) {
      // The page may be replaced between the press and the release.
      const link = preview.locator('#graph a', { hasText: symbol });
      await retry(() => link.click(), workbench.cursorAt(line, 1));
    }
  },

  async 'the preview parses a word, and follows the theme'(workbench) {
    const text = 'E -> E "+" E | "</script>"';
    const preview = await openPreview(workbench, 'word.glc', text);
    await preview.locator('#word').fill('</script> + </script> + </script>');
    await until('two trees', async () => (await preview.locator('#answer svg').count()) === 2);
    const leaves = preview.locator('#answer svg').first().locator('.terminal');
    assert.equal((await leaves.allTextContents()).join(''), '</script>+</script>+</script>');
    assert.equal(await preview.locator('main script, #answer script').count(), 0);
    const ink = () => preview.locator('h1').evaluate((title) => getComputedStyle(title).color);
    for (const [theme, colour] of [
      ['Dark Modern', 'rgb(227, 230, 234)'],
      ['Light Modern', 'rgb(31, 35, 40)'],
    ]) {
      workbench.configure({ 'workbench.colorTheme': theme });
      await untilEqual(ink, colour);
      await workbench.screenshot(`preview ${theme}`);
    }
    await preview.locator('#word').fill('+');
    await preview.locator('#answer', { hasText: 'is rejected' }).waitFor();
  },
};
