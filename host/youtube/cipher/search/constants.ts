import { isPath, type Node, sourceOf } from './syntax';

/** Numbers that are known at one place in the script, by the name of the variable or array slot that holds them. */
export type Known = ReadonlyMap<string, number>;

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '===': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '!==': (a, b) => a !== b,
};
const UNARY: Record<string, (a: number) => number | boolean> = { '!': (a) => !a, '-': (a) => -a, '~': (a) => ~a };

/** Works out the arithmetic behind which players hide their constants. Nothing of the script is run. */
export class Constants {
  constructor(
    private readonly script: string,
    readonly known: Known = new Map(),
  ) {}

  numberOf(node: Node): number | boolean | undefined {
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'number' ? node.value : undefined;
      case 'Identifier':
        return this.known.get(node.name);
      case 'MemberExpression':
        return this.known.size ? this.known.get(this.slotOf(node) ?? '') : undefined;
      case 'UnaryExpression': {
        const value = this.numberOf(node.argument);
        return value === undefined ? undefined : UNARY[node.operator]?.(Number(value));
      }
      case 'BinaryExpression': {
        const left = this.numberOf(node.left);
        const right = left === undefined ? undefined : this.numberOf(node.right);
        return right === undefined ? undefined : BINARY[node.operator]?.(Number(left), Number(right));
      }
      case 'LogicalExpression': {
        const left = this.numberOf(node.left);
        if (left === undefined) return undefined;
        return goesOn(node.operator, left) ? this.numberOf(node.right) : left;
      }
      default:
        return undefined;
    }
  }

  /** Source that gives the same value anywhere, if the expression is a constant. */
  literalOf(node: Node): string | undefined {
    const isLiteral = (node.type === 'UnaryExpression' ? node.argument : node).type === 'Literal';
    return isLiteral ? sourceOf(node, this.script) : this.numberOf(node)?.toString();
  }

  /** The name of a variable or property, with a computed index worked out: `a.b[3]` for `a.b[key^7]`. */
  slotOf(node: Node): string | undefined {
    if (isPath(node)) return sourceOf(node, this.script);
    if (node.type !== 'MemberExpression' || !isPath(node.object)) return undefined;
    const index = this.numberOf(node.property);
    return index === undefined ? undefined : `${sourceOf(node.object, this.script)}[${index}]`;
  }

  /** The part of a choice that is certain not to run. */
  deadBranchOf(node: Node): Node | null | undefined {
    if (node.type === 'LogicalExpression') {
      const left = this.numberOf(node.left);
      return left === undefined || goesOn(node.operator, left) ? undefined : node.right;
    }
    if (node.type !== 'IfStatement' && node.type !== 'ConditionalExpression') return undefined;
    const test = this.numberOf(node.test);
    if (test === undefined) return undefined;
    return test ? node.alternate : node.consequent;
  }
}

function goesOn(operator: string, left: number | boolean): boolean {
  return operator === '&&' ? Boolean(left) : operator === '||' && !left;
}
