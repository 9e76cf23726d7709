import type { PathPurpose } from '../../src-main/service/api.ts';

/** In a browser, the page's own dialog for choosing among the server's files. */
class Chooser {
  open = $state.raw<{ purpose: PathPurpose; answer: (paths: string[]) => void }>();
  folder = '.';

  async ask(purpose: PathPurpose): Promise<string[]> {
    const paths = await new Promise<string[]>((answer) => (this.open = { purpose, answer }));
    this.open = undefined;
    return paths;
  }
}

export const chooser: Chooser = new Chooser();
