import { problemOf } from '../service/reply.ts';

const SHOWN_MS = 5000;

interface Message {
  text: string;
  isProblem: boolean;
}

/** Short news in a corner. A problem stays until it is dismissed. */
class Messages {
  shown = $state.raw<Message[]>([]);

  tell(text: string, isProblem = false): void {
    const message = { text, isProblem };
    this.shown = [...this.shown.filter((other) => other.text !== text), message];
    if (!isProblem) setTimeout(() => this.dismiss(message), SHOWN_MS);
  }

  dismiss(message: Message): void {
    this.shown = this.shown.filter((other) => other !== message);
  }

  report(error: unknown): void {
    const problem = problemOf(error);
    if (problem) this.tell(problem, true);
  }
}

export const messages: Messages = new Messages();
