import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';

// The Chromium on PATH, which can reach this machine alone. `tools` has Playwright.
export function launchChromium(tools) {
  return createRequire(`${tools}/`)('playwright-core').chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
