import type { FlowNode } from '../../src-main/analysis/charts/flow.ts';

/** A node's row is at least this tall, for its label. */
const LEAST_ROW = 20;
const ROW_GAP = 8;

export interface PlacedNode {
  node: FlowNode;
  /** Distances from the match, as shares of one side's width. */
  near: number;
  far: number;
  y: number;
  thickness: number;
  /** The middle of where its ribbon leaves the parent. */
  fromY: number;
}

const thickness = ({ count }: FlowNode, scale: number): number => Math.max(1.5, count * scale);
const depth = (nodes: FlowNode[]): number =>
  Math.max(0, ...nodes.map(({ children }) => 1 + depth(children)));

/** The height of some sibling trees, at `scale` pixels for each occurrence. */
export function extent(nodes: FlowNode[], scale: number): number {
  return nodes.reduce(
    (sum, node) =>
      sum +
      Math.max(Math.max(LEAST_ROW, thickness(node, scale)) + ROW_GAP, extent(node.children, scale)),
    0,
  );
}

/** Lays one side out around y = 0. Each node takes an equal part of the way that is left. */
export function placeFlow(nodes: FlowNode[], scale: number, near = 0, parentY = 0): PlacedNode[] {
  let top = parentY - extent(nodes, scale) / 2;
  let leaving = parentY - nodes.reduce((sum, { count }) => sum + count * scale, 0) / 2;
  return nodes.flatMap((node) => {
    const own = extent([node], scale);
    const far = near + (1 - near) / depth(node.letters ? [node] : nodes);
    const placed = {
      node,
      near,
      far,
      y: top + own / 2,
      thickness: thickness(node, scale),
      fromY: leaving + (node.count * scale) / 2,
    };
    top += own;
    leaving += node.count * scale;
    return [placed, ...placeFlow(node.children, scale, far, placed.y)];
  });
}

/** The deepest side decides how wide the chart must be for its labels. */
export const flowDepth = (left: FlowNode[], right: FlowNode[]): number =>
  Math.max(depth(left), depth(right));
