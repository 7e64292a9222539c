import type { ESTree } from 'meriyah';
import { Constants } from './constants';
import { definitionsIn } from './definitions';
import { forEachChild, isFunction, type Node, rootName, sourceOf } from './syntax';
import type { TopLevel } from './top-level';

/** A way to call one of the script's functions from outside. */
export interface Call {
  /** The source of a function of `inputs` values. */
  code: string;
  inputs: number;
  isConstruction: boolean;
}

const INPUTS = ['$input1', '$input2', '$input3'];
const BUILT_INS = ['decodeURIComponent', 'encodeURIComponent'];
const MAX_SETUP_WRITES = 3;
const MAX_SETUPS_PER_CALL = 8;
const MAX_KEYS_PER_FUNCTION = 32;

type CallNode = ESTree.CallExpression | ESTree.NewExpression;
/** A constant that is put into a shared slot. */
type Write = [slot: string, literal: string];

/**
 * Every call as the script itself makes it, with its constants kept and its other arguments left open.
 * The constants matter: one function can hold several unrelated ones and choose by a number, which is passed
 * to it or written into a shared array just before. Functions that are never called by name come last.
 */
export function callsIn(script: string, topLevel: TopLevel): Call[] {
  return new CallList(script, topLevel).collect();
}

class CallList {
  private readonly calls = new Map<string, Call>();
  private readonly setupCounts = new Map<string, number>();
  private readonly definitions: Map<string, Node>;
  private readonly keysSeen = new Map<Node, Set<string>>();
  /** Grows while it is read, as one function's key reveals the calls to the next. */
  private readonly toVisit: [Node, Constants][];

  constructor(
    private readonly script: string,
    private readonly topLevel: TopLevel,
  ) {
    const named = topLevel.nodes.flatMap(definitionsIn);
    this.definitions = new Map(named.map(([name, value]) => [sourceOf(name, script), value]));
    this.toVisit = topLevel.nodes.map((node) => [node, new Constants(script)]);
  }

  collect(): Call[] {
    for (const [node, constants] of this.toVisit) this.visit(node, constants, []);
    for (const [name, value] of this.definitions) {
      const params = isFunction(value) ? value.params.length : undefined;
      if (params === undefined || params === 2) this.add('', `new ${name}($input1,!0)`, 1);
      if (params === 1) this.add('', `${name}($input1)`, 1);
      if (params === 0 || params === 3) this.add('', `${name}(${INPUTS})`, 3);
    }
    return [...this.calls.values()];
  }

  private visit(node: Node, constants: Constants, writes: Write[]): void {
    if ((node.type === 'CallExpression' || node.type === 'NewExpression') && this.isShared(node.callee)) {
      this.addCall(node, constants, writes.slice(-MAX_SETUP_WRITES));
    }
    const inner = isFunction(node) ? [] : writes;
    const dead = constants.deadBranchOf(node);
    forEachChild(node, (child) => child === dead || this.visit(child, constants, inner));
    if (node.type !== 'AssignmentExpression' || node.operator !== '=' || node.left.type !== 'MemberExpression') return;
    const slot = this.isShared(node.left.object) && constants.slotOf(node.left);
    const literal = slot && constants.literalOf(node.right);
    if (slot && literal) writes.push([slot, literal]);
  }

  private addCall(call: CallNode, constants: Constants, writes: Write[]): void {
    const setup = writes.map(([slot, literal]) => `${slot}=${literal};`).join('');
    const inputs = openArguments(call, constants).length;
    const chain = this.spellChain(call, constants);
    if (chain) this.add(setup, chain, 1);
    if (inputs > 0 && inputs <= INPUTS.length) this.add(setup, this.spell(call, constants, INPUTS), inputs);
    this.followKey(call, constants, writes);
  }

  private add(setup: string, expression: string, inputs: number): void {
    const code = `(${INPUTS.slice(0, inputs)})=>{${setup}return ${expression}}`;
    const count = this.setupCounts.get(expression) ?? 0;
    if (this.calls.has(code) || count >= MAX_SETUPS_PER_CALL) return;
    this.setupCounts.set(expression, count + 1);
    this.calls.set(code, { code, inputs, isConstruction: expression.startsWith('new ') });
  }

  /** A function may begin by making a key of its caller's numbers, and derive all of its own constants from that. */
  private followKey(call: CallNode, constants: Constants, writes: Write[]): void {
    const callee = this.definitions.get(sourceOf(call.callee, this.script));
    if (!callee || !isFunction(callee) || callee.body?.type !== 'BlockStatement') return;
    const [first] = callee.body.body;
    const { id, init } = (first?.type === 'VariableDeclaration' && first.declarations[0]) || {};
    if (id?.type !== 'Identifier' || init?.type !== 'BinaryExpression') return;

    const known = new Map(writes.map(([slot, literal]) => [slot, Number(literal)]));
    const passed = callee.params.map((param, index) => {
      const value = call.arguments[index] && constants.numberOf(call.arguments[index]);
      if (param.type === 'Identifier' && typeof value === 'number') known.set(param.name, value);
      return value;
    });
    const key = new Constants(this.script, known).numberOf(init);
    const seen = this.keysSeen.get(callee) ?? new Set();
    const version = [key, ...passed.slice(0, 2)].join();
    if (typeof key !== 'number' || seen.has(version) || seen.size >= MAX_KEYS_PER_FUNCTION) return;
    this.keysSeen.set(callee, seen.add(version));
    this.toVisit.push([callee.body, new Constants(this.script, known.set(id.name, key))]);
  }

  private spell(call: CallNode, constants: Constants, inputs: string[]): string {
    let next = 0;
    const values = call.arguments.map((each) => constants.literalOf(each) ?? inputs[next++]);
    return `${call.type === 'NewExpression' ? 'new ' : ''}${sourceOf(call.callee, this.script)}(${values})`;
  }

  /** Nested calls that pass one value outwards, as in `f(1, g(2, value))`. */
  private spellChain(node: Node, constants: Constants): string | undefined {
    if (node.type !== 'CallExpression') return undefined;
    if (!this.isShared(node.callee) && !BUILT_INS.includes(sourceOf(node.callee, this.script))) return undefined;
    const [input, ...rest] = openArguments(node, constants);
    if (!input || rest.length > 0) return undefined;
    return this.spell(node, constants, [this.spellChain(input, constants) ?? '$input1']);
  }

  private isShared(node: Node): boolean {
    return this.topLevel.names.has(rootName(node) ?? '');
  }
}

function openArguments(call: CallNode, constants: Constants): Node[] {
  return call.arguments.filter((each) => constants.literalOf(each) === undefined);
}
