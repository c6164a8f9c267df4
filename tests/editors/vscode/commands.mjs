import assert from 'node:assert/strict';
import fs from 'node:fs';

const EXAMPLE = new URL('../../../fixtures/examples/first-steps.glc', import.meta.url);

export default {
  async 'an untitled buffer'(workbench) {
    await workbench.command('GLC: New grammar');
    await workbench.expectText('S -> aSb | ε\n');
    await workbench.lens.waitFor();
    await workbench.command('GLC: Eliminate ε-rules');
    await workbench.expectText('S0 -> S | ε\nS -> aSb | ab\n');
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
    await workbench.open('first-steps.glc', fs.readFileSync(EXAMPLE, 'utf8'));
    await workbench.command('GLC: Show the steps…');
    await workbench.pick('Which transformation?', 'Eliminate ε-rules');
    await workbench.pick('In which way?', 'Default');
    await workbench.expectPage('Eliminate ε-rules');
    await workbench.screenshot('steps');
    await workbench.command('GLC: Show the steps…');
    await workbench.pick('Which transformation?', 'Eliminate unit rules');
    await workbench.expectPage('Eliminate unit rules');
    await workbench.lens.click({ position: { x: 5, y: 5 } });
    await workbench.expectPage('FOLLOW');
    await workbench.screenshot('summary');
    assert.equal(await workbench.page.locator('.tabs-container .tab').count(), 2);
  },
};
