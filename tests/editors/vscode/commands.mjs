import { untilEqual } from './workbench.mjs';

const EXAMPLE = 'S -> Bb | cA | C\nB -> Sa\nC -> dC\nA -> aA | ε\n';

async function showEpsilonSteps(workbench) {
  // VS Code stops asking for the lens when the editor loses the focus.
  await workbench.lens.waitFor();
  await workbench.command('GLC: Show the steps…');
  await workbench.pick('Which transformation?', 'Eliminate ε-rules');
  await workbench.pick('In which way?', 'Default');
  await workbench.expectPage('Eliminate ε-rules');
}

export default {
  async 'an untitled buffer'(workbench) {
    await workbench.command('GLC: New grammar');
    await workbench.expectText('S -> aSb | ε\n');
    await workbench.lens.waitFor();
    await workbench.command('GLC: Eliminate ε-rules');
    await workbench.expectText("S' -> S | ε\nS -> aSb | ab\n");
  },

  async 'a transformation with a method'(workbench) {
    await workbench.open('method.glc', 'S -> Sa | b');
    await workbench.command('GLC: Transform…');
    await workbench.pick('Which transformation?', 'Eliminate left recursion');
    await workbench.pick('In which way?', 'Without ε-rules');
    await workbench.expectText('S -> b | bZ\nZ -> aZ | a');
  },

  async 'a refusal says why'(workbench) {
    await workbench.open('refusal.glc', 'S -> aSb | c');
    await workbench.command('GLC: Convert to a regular grammar');
    await workbench.expectMessage('This needs a left-linear or a right-linear grammar');
    await workbench.screenshot('refusal');
  },

  async 'the steps and the lens share one preview beside the grammar'(workbench) {
    await workbench.open('steps.glc', EXAMPLE);
    await showEpsilonSteps(workbench);
    await workbench.tabs.last().click();
    await workbench.command('GLC: Show the steps…');
    await workbench.pick('Which transformation?', 'Eliminate unit rules');
    await workbench.expectPage('Eliminate unit rules');
    await workbench.lens.click({ position: { x: 5, y: 5 } });
    await workbench.expectPage('FOLLOW');
    await workbench.screenshot('summary');
    await untilEqual(() => workbench.tabs.count(), 2);
    await untilEqual(() => workbench.page.locator('.editor-group-container').count(), 2);
  },

  async 'a pinned page stays when the next one opens'(workbench) {
    await workbench.open('pinned.glc', EXAMPLE);
    await showEpsilonSteps(workbench);
    await workbench.pin('Eliminate ε-rules');
    await workbench.command('GLC: Show the sets and forms');
    await workbench.expectPage('FOLLOW');
    await workbench.command('GLC: List the shortest words');
    await workbench.expectPage('caaa');
    await untilEqual(() => workbench.tabs.count(), 3);
    await workbench.tabs.filter({ hasText: 'Eliminate ε-rules' }).waitFor();
  },

  async 'questions about words and tables'(workbench) {
    workbench.write('other.glc', 'E -> a+E | a | b');
    await workbench.open('questions.glc', 'E -> E+E | a');
    await workbench.command('GLC: Parse a word…');
    await workbench.answer('The word to parse', 'a+a');
    await workbench.expectPage('a+a is accepted');
    await workbench.command('GLC: List the shortest words');
    await workbench.expectPage('a+a+a+a');
    await workbench.command('GLC: Look for ambiguity');
    await workbench.expectPage('a+a+a has two derivation trees');
    await workbench.screenshot('ambiguity');
    await workbench.command('GLC: Compare with another file…');
    await workbench.pick('Compare with which grammar?', 'other.glc');
    await workbench.expectPage('b is derived by other.glc and not by questions.glc');
    await workbench.command('GLC: Show a parser table…');
    await workbench.pick('Which table?', 'SLR(1)');
    await workbench.expectPage('not SLR(1)');
    await workbench.screenshot('table');
  },

  // Its screenshot is docs/images/vscode.png.
  async 'the quick fixes beside the steps'(workbench) {
    workbench.configure({
      'workbench.colorTheme': 'Dark Modern',
      'editor.fontSize': 18,
      'editor.minimap.enabled': false,
    });
    await workbench.open('homework.glc', EXAMPLE);
    await workbench.page.locator('.monaco-workbench.vs-dark').waitFor();
    await showEpsilonSteps(workbench);
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    await workbench.goTo(4, 11);
    await workbench.quickFix('Eliminate ε-rules');
    await workbench.screenshot('vscode');
    await workbench.keyboard.press('Escape');
    await workbench.command('View: Toggle Primary Side Bar Visibility');
  },
};
