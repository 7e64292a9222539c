import type { ESTree } from 'meriyah';

export type Node = ESTree.Node;
export type FunctionNode = ESTree.FunctionExpression | ESTree.FunctionDeclaration | ESTree.ArrowFunctionExpression;

export function isFunction(node: Node): node is FunctionNode {
  return ['FunctionExpression', 'FunctionDeclaration', 'ArrowFunctionExpression'].includes(node.type);
}

export function sourceOf(node: Node, script: string): string {
  return script.slice(node.start, node.end);
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) for (const item of value) item?.type && visit(item);
    else if (value?.type) visit(value);
  }
}

/** `a`, `a.b` or `a.b[3]`. */
export function isPath(node: Node): boolean {
  return rootName(node) !== undefined;
}

/** The `a` of such a path. */
export function rootName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  const isStep = node.type === 'MemberExpression' && (!node.computed || node.property.type === 'Literal');
  return isStep ? rootName(node.object) : undefined;
}
