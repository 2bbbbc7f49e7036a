// Finds the browser for the Karma specs and the end-to-end tests. Run as a script, it prints the path.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { installFromDebian } from './debian.js';

const isRoot = process.getuid?.() === 0;

/** Flags that keep the browser off the network. As root it starts only without its sandbox. */
export const browserFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
  ...(isRoot ? ['--no-sandbox'] : []),
];

/** The path of a Chromium-based browser. With none, it installs Debian's where it can, and otherwise ends this process. */
export function findBrowser() {
  const chosen = process.env.CHROME_BIN;
  if (chosen)
    return [chosen, ...onPath(chosen)].find(isProgram) ?? fail(`CHROME_BIN is ${chosen}, which is no program.`);
  return installed() ?? installChromium() ?? fail('No browser found: install Chromium or Chrome, or set CHROME_BIN.');
}

function installed() {
  const { PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86, LOCALAPPDATA } = process.env;
  return [
    ...['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'].flatMap(onPath),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA]
      .filter(Boolean)
      .flatMap((folder) => [
        join(folder, 'Google/Chrome/Application/chrome.exe'),
        join(folder, 'Microsoft/Edge/Application/msedge.exe'),
      ]),
  ].find(isProgram);
}

function installChromium() {
  installFromDebian('chromium');
  return installed();
}

function onPath(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name));
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (process.argv[1] === import.meta.filename) console.log(findBrowser());
