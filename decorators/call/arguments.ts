// The check of a call's arguments, in its three forms: generated, closures, and the walk that explains.

import { withBlacklist } from '../../src/checkers/blacklist.js';
import { blacklistOf } from '../../src/checkers/keys.js';
import { rootNode } from '../../src/checkers/root.js';
import { Builder, passes, type Step } from '../../src/engine/builder.js';
import { type Code, code, joined, parameterNames } from '../../src/engine/code.js';
import { Emitter } from '../../src/engine/emitter.js';
import { tighten } from '../../src/engine/exactness.js';
import { rethrowCodeFault } from '../../src/engine/generate.js';
import type { Node } from '../../src/engine/node.js';
import { Walk } from '../../src/engine/walk.js';
import { type Fault, under, unsteady } from '../../src/errors/fault.js';
import type { Settings } from '../../src/settings.js';
import { type Callable, type Declaration, type Parameter, positionCount } from '../declare/declaration.js';
import { signatureOf } from '../declare/signature.js';

/** Takes a call's arguments and answers yes or no. No value makes it throw. */
export type ArgumentsTest = (...args: unknown[]) => boolean;

/** The nodes that each argument must pass. */
export interface ArgumentRules {
  /** For the positions up to the last one with a spec. */
  readonly listed: readonly (readonly Node[])[];
  /** For every argument after those. */
  readonly rest: readonly Node[];
  /** Arguments from this index on must be undefined. */
  readonly limit: number;
}

/** The node of a parameter with its own options. */
export function parameterNode(parameter: Parameter, deep: boolean): Node {
  return Object.keys(parameter.options).length > 0 ? rootNode(parameter, deep) : parameter.node;
}

export function argumentRules(declaration: Declaration, written: Callable): ArgumentRules {
  const {
    parameters = [],
    nodes: { rest },
    options,
  } = declaration;
  const { isExact, deep = false } = options;
  const exact = (node: Node): Node => (isExact ? tighten(node, { isExact, deep }) : node);
  const blacklist = blacklistOf(options);
  const afterSingles = Math.max(0, ...parameters.map(({ index, isRest }) => (isRest ? 0 : index + 1)));
  const specs = [
    ...parameters.map((parameter) => ({ ...parameter, node: exact(parameterNode(parameter, deep)) })),
    ...(rest ? [{ index: afterSingles, isRest: true, node: exact(rest) }] : []),
  ];
  const nodesAt = (at: number): readonly Node[] => {
    const here = specs.filter(({ index, isRest }) => (isRest ? index <= at : index === at));
    return withBlacklist(
      here.map(({ node }) => node),
      blacklist,
      deep,
    );
  };
  const listed = Array.from({ length: positionCount(declaration) }, (_, at) => nodesAt(at));
  const signature = isExact && !rest ? signatureOf(written) : undefined;
  const isClosed = signature && !signature.hasRest && !signature.usesArguments;
  return {
    listed,
    rest: nodesAt(Infinity),
    limit: isClosed ? Math.max(listed.length, signature.names.length) : Infinity,
  };
}

function generateTest({ listed, rest, limit }: ArgumentRules, settings: Settings): ArgumentsTest | undefined {
  const emitter = new Emitter(settings);
  const check = (nodes: readonly Node[], value: Code): Code[] => nodes.map((node) => emitter.root(node, value));
  const names = parameterNames(listed.length);
  const checkListed = listed.map((nodes, index) => check(nodes, names[index] as Code));
  const checkOthers = code`
    for (let index = ${listed.length}; index < arguments.length; index++) {
      const argument = arguments[index];
      ${limit < Infinity && code`if (index >= ${limit} && argument !== undefined) return false;`}
      ${check(rest, code`argument`)}
    }`;
  const body = code`
    try {
      ${checkListed}
      ${(rest.length > 0 || limit < Infinity) && checkOthers}
      return true;
    } catch (thrown) {
      ${emitter.constant(rethrowCodeFault, 'rethrowCodeFault')}(thrown);
      return false;
    }`;
  return emitter.finish(code`check`, joined(names), body);
}

const ANYTHING: Step = { shortcut: 0, test: () => true };

function buildTest({ listed, rest, limit }: ArgumentRules, settings: Settings): ArgumentsTest {
  const builder = new Builder(settings);
  const checks = listed.flatMap((nodes, index) => nodes.map((node) => ({ index, step: builder.root(node) })));
  const restSteps = rest.map((node) => builder.root(node));
  const [first, second = ANYTHING, third = ANYTHING] = checks.map(({ step }) => step);
  if (
    first &&
    checks.length <= 3 &&
    checks.every(({ index }, at) => index === at) &&
    rest.length === 0 &&
    limit === Infinity
  ) {
    // The usual case, without the loops.
    return (a, b, c) => {
      try {
        return (
          passes(first, a, 0, null, null) &&
          (second === ANYTHING || passes(second, b, 0, null, null)) &&
          (third === ANYTHING || passes(third, c, 0, null, null))
        );
      } catch {
        return false;
      }
    };
  }
  return (...args) => {
    try {
      for (const { index, step } of checks) if (!passes(step, args[index], 0, null, null)) return false;
      for (let index = listed.length; index < args.length; index++) {
        if (index >= limit && args[index] !== undefined) return false;
        for (const step of restSteps) if (!passes(step, args[index], 0, null, null)) return false;
      }
      return true;
    } catch {
      return false;
    }
  };
}

export function createArgumentsTest(rules: ArgumentRules, settings: Settings): ArgumentsTest {
  return (GENERATES && settings.compile && generateTest(rules, settings)) || buildTest(rules, settings);
}

/** The same test for one value, such as a result. */
export function createValueTest(node: Node, settings: Settings): ArgumentsTest {
  return createArgumentsTest({ listed: [[node]], rest: [], limit: Infinity }, settings);
}

/** Why the arguments did not pass: at least one fault, and at most `maxIssues`. */
export function explainArguments({ listed, rest, limit }: ArgumentRules, args: unknown[], settings: Settings): Fault[] {
  const found: Fault[] = [];
  for (let index = 0; index < Math.max(listed.length, args.length) && found.length < settings.maxIssues; index++) {
    const value = args[index];
    if (index >= limit && value !== undefined) {
      const message = `this argument is not declared; the method takes at most ${limit}`;
      found.push(under(index, { problem: { code: 'extra-argument', value, subject: 'no such argument', message } }));
      continue;
    }
    for (const node of listed[index] ?? rest) {
      const room = settings.maxIssues - found.length;
      const faults = room > 0 && new Walk(settings, room, true).run(node, value);
      if (faults) for (const fault of faults.slice(0, room)) found.push(under(index, fault));
    }
  }
  return found.length > 0 ? found : [unsteady(args)];
}
