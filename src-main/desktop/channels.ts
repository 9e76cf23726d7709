export const CHANNELS = {
  call: 'ambit:call',
  choose: 'ambit:choose',
  dropped: 'ambit:dropped',
  copy: 'ambit:copy',
  event: 'ambit:event',
} as const;
