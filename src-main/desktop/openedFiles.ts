import { app } from 'electron';

/** The files of one drop come one by one. */
const GATHER_MS = 100;

/**
 * Hears of what is double-clicked or dropped on the app's icon on macOS. That starts before the app
 * is ready, so this must too; the function that it gives says who takes the files, once someone can.
 */
export function listenForOpenedFiles(): (take: (paths: string[]) => void) => void {
  const waiting: string[] = [];
  let taker: ((paths: string[]) => void) | undefined;
  let timer: NodeJS.Timeout | undefined;
  function handOver(): void {
    if (taker && waiting.length > 0) taker(waiting.splice(0));
  }
  app.on('open-file', (event, path) => {
    event.preventDefault();
    waiting.push(path);
    clearTimeout(timer);
    timer = setTimeout(handOver, GATHER_MS);
  });
  return (take) => {
    taker = take;
    handOver();
  };
}
