import { type ESTree, parseScript } from 'meriyah';
import { forEachChild, isFunction, type Node, sourceOf } from './syntax';

/** A script with its wrapping function taken off, so that what was private to it can be called by name. */
export interface TopLevel {
  nodes: Node[];
  /** Everything that is declared at this level. */
  names: Set<string>;
  /** Code that does the same as the script when it is run piece by piece. */
  statements: string[];
}

interface Wrapper {
  params: Node[];
  values: Node[];
  body: Node[];
}

export function topLevelOf(script: string): TopLevel {
  const names = new Set<string>();
  const variables = new Set<string>();
  const nodes: Node[] = [];
  const functions: string[] = [];
  const others: string[] = [];

  function add(body: Node[], isOuterStrict: boolean): void {
    const isStrict = isOuterStrict || body.some((node) => 'directive' in node && node.directive === 'use strict');
    for (const node of body) {
      const wrapper = findWrapper(node, script.length / 2);
      if (wrapper) {
        wrapper.params.forEach((param, index) => {
          if (param.type !== 'Identifier') return;
          const value = wrapper.values[index];
          variables.add(param.name);
          if (value) others.push(`${param.name}=(${sourceOf(value, script)})`);
        });
        add(wrapper.body, isStrict);
        continue;
      }
      nodes.push(node);
      collectNames(node, names, variables);
      const code = `${isStrict ? '"use strict";' : ''}${sourceOf(node, script)}`;
      (node.type === 'FunctionDeclaration' ? functions : others).push(code);
    }
  }

  add(parseScript(script, { ranges: { start: true, end: true }, webcompat: true, next: true }).body, false);
  // Variables and functions exist before the first statement runs, as they do in the script.
  const declarations = variables.size ? [`var ${[...variables].join(',')}`] : [];
  return { nodes, names: new Set([...names, ...variables]), statements: [...declarations, ...functions, ...others] };
}

/** A function that is called where it stands, and holds most of the script. */
function findWrapper(node: Node, minLength: number): Wrapper | undefined {
  const isLong = ({ start = 0, end = 0 }: Node): boolean => end - start > minLength;
  if (!isLong(node) || isFunction(node)) return undefined;
  let found = node.type === 'CallExpression' ? asWrapper(node, isLong) : undefined;
  forEachChild(node, (child) => {
    found ??= findWrapper(child, minLength);
  });
  return found;
}

function asWrapper(call: ESTree.CallExpression, isLong: (node: Node) => boolean): Wrapper | undefined {
  // `(function () {}).call(this, a)` passes its values one place later.
  const callee: Node = call.callee.type === 'MemberExpression' ? call.callee.object : call.callee;
  const isIndirect = callee !== call.callee;
  if (!isFunction(callee) || !isLong(callee) || callee.body?.type !== 'BlockStatement') return undefined;
  return { params: callee.params, values: call.arguments.slice(isIndirect ? 1 : 0), body: callee.body.body };
}

function collectNames(node: Node, names: Set<string>, variables: Set<string>): void {
  if ((node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id) names.add(node.id.name);
  if (isFunction(node) || node.type === 'ExpressionStatement') return;
  if (node.type === 'VariableDeclaration') {
    for (const { id } of node.declarations) {
      if (id.type === 'Identifier') (node.kind === 'var' ? variables : names).add(id.name);
    }
  }
  forEachChild(node, (child) => collectNames(child, names, variables));
}
