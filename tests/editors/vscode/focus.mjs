/* global document */
// VS Code moves the focus some time after a webview opens or closes. The driver must bear that.

const TEXT = 'S -> Sa | b';
const TRANSFORMED = "S -> bS'\nS' -> aS' | ε";

// When the next prompt gets the focus, the editor takes it back.
function stealFocusOnce(editor) {
  const takeBack = ({ target }) => {
    if (target.closest('.quick-input-widget')) {
      setTimeout(() => editor.querySelector('.native-edit-context').focus());
    }
  };
  document.addEventListener('focusin', takeBack, { once: true });
}

// Like a webview that is not loaded, or no longer: it has the focus and passes no key on.
function focusDeafFrame() {
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.focus();
  return frame;
}

export default {
  async 'the driver runs a command though the palette loses the focus'(workbench) {
    await workbench.open('stolen.glc', TEXT);
    await workbench.editor.evaluate(stealFocusOnce);
    await workbench.command('GLC: Eliminate left recursion');
    await workbench.expectText(TRANSFORMED);
  },

  async 'the driver runs a command while a frame swallows the keys'(workbench) {
    await workbench.open('swallowed.glc', TEXT);
    const frame = await workbench.page.evaluateHandle(focusDeafFrame);
    await workbench.command('GLC: Eliminate left recursion');
    await workbench.expectText(TRANSFORMED);
    await frame.evaluate((element) => element.remove());
  },
};
