import { COLOURS } from './paint.ts';
import { PAGE_WIDTH } from './parts.ts';

export const STYLE: string = `
@page { margin: 14mm 15mm 16mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 9px sans-serif; color: #555 } }
html { color-scheme: light; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 12px/1.4 "Helvetica Neue", Helvetica, Arial, sans-serif; color: #16191d; background: #fff; max-width: ${PAGE_WIDTH}px; margin: 0 auto; overflow-wrap: anywhere }
@media screen { body { padding: 24px 12px } }
@media screen and (min-width: 1000px) { body { zoom: 1.35 } }
h1 { font-size: 21px; line-height: 1.2; margin: 0 0 4px }
h2 { font-size: 15px; margin: 20px 0 8px; padding-bottom: 3px; border-bottom: 1.5px solid }
h3 { font-size: 14px; margin: 0 0 2px }
p, ul { margin: 4px 0 }
ul { padding-left: 17px }
li { margin: 2px 0 }
h2, h3, figcaption, .key { break-after: avoid }
figure, section, tr, li, svg, .verdict, .key, .lead, figcaption, .oligos tbody { break-inside: avoid }
.long { break-inside: auto }
figure { margin: 14px 0 }
figcaption { font-size: 11.5px }
.note { color: #4a5059 }
p.note, figcaption .note { font-size: 10.5px }
.nil { color: #858b94; fill: #858b94 }
.verdict, .glance { margin: 8px 0; padding: 3px 0 2px 11px; border-left: 5px solid ${COLOURS.unsequenced} }
.glance { margin: 3px 0; font-size: 14px }
.good { border-color: ${COLOURS.exact} }
.poor { border-color: ${COLOURS.failed} }
.poor h3, .glance.poor, .risky, .troubled { color: ${COLOURS.failed}; fill: ${COLOURS.failed} }
.poor h3::before, .glance.poor::before { content: "▲ " }
.key { display: flex; flex-wrap: wrap; gap: 1px 12px; font-size: 10px; margin: 4px 0 }
.keyed { white-space: nowrap }
.swatch { width: 14px; height: 10px; margin-right: 4px; vertical-align: -1px }
.chart { display: block; width: 100%; font-size: 8.2px; fill: #16191d; margin-top: 4px }
.map { font-size: 7.3px }
.strong, .glance.poor, .risky, .flagged, .own { font-weight: 700 }
.rule { stroke: #b4bac4; stroke-width: 0.6 }
.corner { fill: #16191d; stroke: #fff; stroke-width: 0.4 }
.hatch { stroke: #4d3500; stroke-width: 0.55 }
.hatch.failed { stroke: #fff; stroke-width: 0.4 }
table { width: 100%; border-collapse: collapse; font-size: 10px; line-height: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 1px 4px; text-align: left; vertical-align: top }
th { vertical-align: bottom; border-bottom: 1px solid; overflow-wrap: normal }
td { border-bottom: 1px solid #e3e6eb }
.n { text-align: right }
td.n, td.word, .date { white-space: nowrap }
.changes, .cause { overflow-wrap: break-word }
.aside { background: #f1f3f5 }
.wide { width: 100%; padding-left: 12px }
.words { font-size: 11px; margin-top: 4px }
.rest { padding-left: 12px }
.bars td { vertical-align: middle }
.bars .name { width: 22%; padding-left: 0 }
th.name { overflow-wrap: anywhere }
.bar { width: 150px }
.bar svg { display: block; width: 150px; height: 10px }
.crowded { font-size: 9px }
.crowded .name { width: 19% }
.crowded th, .crowded td { padding-inline: 3px }
.crowded .bar, .crowded .bar svg { width: 110px }
code { font: 11px/1.2 Menlo, Consolas, "DejaVu Sans Mono", monospace; font-weight: 400 }
.own code { font-weight: 700 }
.oligos td { border: 0; padding-block: 1px }
.oligo td { padding-top: 7px; font-size: 11px; border-top: 0.5px solid #b4bac4 }
.prime { display: inline-block; width: 15px; text-align: center; color: #4a5059; font-weight: 400 }
.end { background: #dde1e7; border-bottom: 1px solid #6b727c }
.changed { background: #16191d; color: #fff; font-weight: 700 }
.uncertain { color: #6b727c; font-style: italic }
.inserted { box-shadow: inset -2px 0 #16191d }
.flagged td { background: #fdf1d6 }`;
