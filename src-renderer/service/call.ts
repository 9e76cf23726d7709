import type { Answer } from '../../src-main/service/answers.ts';
import type { Argument, Bridge, Method } from '../../src-main/service/api.ts';
import { unwrap } from './reply.ts';
import { serverBridge } from './serverBridge.ts';

export const bridge: Bridge = (window as { ambit?: Bridge }).ambit ?? serverBridge();

export async function call<M extends Method>(method: M, argument: Argument<M>): Promise<Answer<M>> {
  // Reactive proxies cannot cross to another process.
  return unwrap(await bridge.call(method, JSON.parse(JSON.stringify(argument)))) as Answer<M>;
}
