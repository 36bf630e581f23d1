import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, type Browser, type Locator, type Page } from '@playwright/test';
import type { Preferences } from '../../../core/api/app.ts';
import type { MenuCommand } from '../../../core/api/menu.ts';
import { UserData } from '../../../projects/store/user-data.ts';
import { pdfText } from '../../pdf-text.ts';
import { driveBrowser } from './browser-driver.ts';
import type { Driver } from './driver.ts';
import { driveElectron } from './electron-driver.ts';

/** The real program, with a data folder of its own: in Chromium when given one, and in Electron otherwise. */
export class WorkbenchApp {
  /** For the files of this test. */
  readonly folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'sintonia-e2e-')));
  /** Every request that went beyond the host, and every error that the page did not handle. */
  readonly outsideRequests: string[] = [];
  readonly pageErrors: string[] = [];
  readonly #browser: Browser | undefined;
  #driver: Driver | undefined;

  constructor(browser?: Browser) {
    this.#browser = browser;
  }

  get #running(): Driver {
    if (!this.#driver) throw new Error('Call start() first');
    return this.#driver;
  }

  get page(): Page {
    return this.#running.page;
  }

  /** Starts the program, first stopping it if it is running. The data folder is kept from one start to the next. */
  async start({ file, ...preferences }: Partial<Preferences> & { file?: string } = {}): Promise<Page> {
    await this.stop();
    const data = join(this.folder, 'data');
    const userData = new UserData(data, 'en');
    userData.setPreferences({ language: userData.preferences.language, ...preferences });
    const launch = { file: file && this.path(file), env: { ...process.env, SINTONIA_DATA_DIR: data } };
    const watch = (driver: Driver): void => this.#watch(driver);
    await (this.#browser ? driveBrowser(this.#browser, launch, watch) : driveElectron(launch, watch));
    return this.page;
  }

  /** Starts the program on a case that is given as data. */
  startWith(draft: object): Promise<Page> {
    writeFileSync(this.path('case.json'), JSON.stringify(draft));
    return this.start({ file: 'case.json' });
  }

  #watch(driver: Driver): void {
    this.#driver = driver;
    const { page, ownAddresses } = driver;
    const record = (url: string): void => {
      if (![...ownAddresses, 'data:', 'blob:'].some((start) => url.startsWith(start)))
        this.outsideRequests.push(url);
    };
    page.setDefaultTimeout(30_000);
    page.context().on('request', (request) => record(request.url()));
    page.on('websocket', (socket) => record(socket.url()));
    page.on('pageerror', (error) => this.pageErrors.push(error.stack ?? error.message));
    page.on('console', (message) => {
      // What the content policy blocks never becomes a request, but was meant to be one.
      if (/Content Security Policy/.test(message.text())) this.pageErrors.push(message.text());
    });
  }

  /** A name is taken to be in this test's folder. */
  path(name: string): string {
    return resolve(this.folder, name);
  }

  /** Answers the open dialog that the last click brought up. With no files, cancels it. */
  choose(...files: string[]): Promise<void> {
    return this.#running.answerDialog(files.map((file) => this.path(file)));
  }

  /** Answers the save dialog that the last click brought up, waits for the file, and gives its path. */
  async save(name: string): Promise<string> {
    await this.choose(name);
    await expect.poll(() => existsSync(this.path(name)), { timeout: 120_000, intervals: [100] }).toBe(true);
    return this.path(name);
  }

  menu(command: MenuCommand): Promise<void> {
    return this.#running.menu(command);
  }

  /** Drags files or folders from the desktop onto the middle of the window, or of `target`. */
  async drop(files: string[], target: Locator = this.page.locator('body')): Promise<void> {
    const box = (await target.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const data = { items: [], files: files.map((file) => this.path(file)), dragOperationsMask: 1 };
    const devtools = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devtools.send('Input.dispatchDragEvent', {
        type,
        x: box.x + box.width / 2,
        y: box.y + box.height / 2,
        data,
      });
    await devtools.detach();
  }

  /** A screenshot, if the program is running. */
  async picture(path: string): Promise<void> {
    await this.#driver?.page.screenshot({ path }).catch(() => {});
  }

  pdfText(name: string): Promise<string> {
    return pdfText(readFileSync(this.path(name)));
  }

  async kill(): Promise<void> {
    await this.#running.kill();
    this.#driver = undefined;
  }

  async stop(): Promise<void> {
    await this.#driver?.stop();
    this.#driver = undefined;
  }

  async dispose(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
