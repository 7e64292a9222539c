import { isFunction, type Node } from './syntax';

/** The functions and classes that a top-level statement names. Methods are reached through their objects. */
export function definitionsIn(node: Node): [name: Node, value: Node][] {
  const named = (name: Node | null, value: Node | null): [Node, Node][] =>
    name && value && (isFunction(value) || value.type.startsWith('Class')) ? [[name, value]] : [];
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return named(node.id, node);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) => named(id, init));
    case 'ExpressionStatement':
      return definitionsIn(node.expression);
    case 'SequenceExpression':
      return node.expressions.flatMap(definitionsIn);
    case 'AssignmentExpression': {
      const owner = node.left.type === 'MemberExpression' ? node.left.object : node.left;
      return owner.type === 'Identifier' ? named(node.left, node.right) : [];
    }
    default:
      return [];
  }
}
