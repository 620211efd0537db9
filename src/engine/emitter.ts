import type { Settings } from '../settings.js';
import { hasOwn, readerOf } from '../values.js';
import { isPass } from './callbacks.js';
import { type Code, code, type Fragment, identifier, joined, quoted } from './code.js';
import { generate } from './generate.js';
import { isAlwaysRequired, isHeavy, type Node, type Test, testsPresence } from './node.js';
import { giveUp, needsTracker, passOn, Tracker } from './tracker.js';

/** Where generated code stands. */
export interface Site {
  /** A variable that holds the value. */
  readonly value: Code;
  readonly key: Code;
  readonly parent: Code;
  /** The containers between the function's own value and this one. */
  readonly depth: number;
  /** For an item of an array: whether the items have few layouts, if that is known. */
  readonly isUniform?: boolean | undefined;
  /** The statement that says no. */
  readonly fail: Code;
}

/** Runtimes bound the parameters of a function and the size of its frame. */
const MAX_NAMES = 10_000;

function rootSite(value: Code, key = code`null`, parent = code`null`): Site {
  return { value, key, parent, depth: 0, fail: code`return false;` };
}

/** Whether the node is a required `lazy` whose target is known to refuse both nils by itself. */
function isPresenceLeftToTarget({ presence, kind }: Node): boolean {
  const target = kind.resolved?.();
  return presence === 'required' && target?.presence === 'required' && isAlwaysRequired(target);
}

/** Writes one yes-or-no function. What comes from a spec enters the code only through `constant` and `literal`. */
export class Emitter {
  readonly settings: Settings;
  readonly #tracker: Tracker | undefined;
  readonly #constants = new Map<unknown, Code>();
  #names = 0;

  constructor(settings: Settings, tracker?: Tracker) {
    this.settings = settings;
    this.#tracker = tracker;
  }

  /** A fresh name for a variable or a label. */
  local(hint: string): Code {
    return identifier(hint, this.#names++);
  }

  /** A name for a value that is handed to the generated code. */
  constant(value: unknown, hint: string): Code {
    const name = this.#constants.get(value) ?? this.local(hint);
    this.#constants.set(value, name);
    return name;
  }

  /** Code for a value: quoted if it is a string, and a constant if it has no safe spelling. */
  literal(value: unknown): Code {
    const isSpelt = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    return isSpelt ? quoted(value as string | number | boolean) : this.constant(value, 'literal');
  }

  hasOwn(object: Code, key: Code): Code {
    return code`${this.constant(hasOwn, 'hasOwn')}.call(${object}, ${key})`;
  }

  /** An expression that reads a field as `readerOf` does. */
  field(object: Code, name: string): Code {
    const key = quoted(name);
    const read = code`${object}[${key}]`;
    return readerOf(name) ? code`(${this.hasOwn(object, key)} ? ${read} : undefined)` : read;
  }

  /** Statements that check a root value, held in the variable `value`. They return false for a no. */
  root(node: Node, value: Code): Code {
    const { settings } = this;
    if (!needsTracker(node, settings)) return this.#inline(node, rootSite(value));
    // V8 inlines no function into itself, so two copies call each other. A third comes first, and resolves the `lazy`s.
    const tracker = new Tracker((target, own) => new Emitter(settings, own).#tracked(target), 3);
    return code`if (!${this.constant(tracker.root(node, settings), 'passes')}(${value})) return false;`;
  }

  node(node: Node, at: Site): Code {
    return isHeavy(node) ? this.defer(node, at) : this.#inline(node, at);
  }

  /** Statements that check what the expression `read` takes from the value at `key`. `hint` names its variable. */
  child(node: Node, at: Site, hint: string, read: Code, key: Code, isUniform?: boolean): Code {
    const value = this.local(hint);
    return code`
      const ${value} = ${read};
      ${this.node(node, { value, key, parent: at.value, depth: at.depth + 1, isUniform, fail: at.fail })}`;
  }

  /** A statement that calls a node's own function, which is generated at first use. */
  defer(target: Node | (() => Node), at: Site): Code {
    const link = this.constant(this.#tracker?.link(target), 'link');
    // Only a callback needs to know its place, and one below a `lazy` is left to the walk.
    const place = typeof target !== 'function' && target.calls && code`, ${at.key}, ${at.parent}`;
    return code`if (!(${link}.test ?? ${link}.connect())(${at.value}, depth + ${at.depth}${place})) ${at.fail}`;
  }

  /** A statement that charges `count` items to the tracker, if there is one. */
  charge(count: Code | number): Fragment {
    return this.#tracker && code`${this.constant(this.#tracker, 'tracker')}.fuel -= ${count};`;
  }

  /** A statement that runs `body`, and goes on after it if the value throws. */
  attempt(body: Fragment): Code {
    return code`try {
      ${body}
    } catch (thrown) {
      ${this.constant(passOn, 'passOn')}(thrown);
    }`;
  }

  /** Generates the function, after any `helpers`. Gives `undefined` where that is forbidden, or if it is too big. */
  finish<T>(name: Code, parameters: Code, body: Fragment, helpers?: Fragment): T | undefined {
    if (this.#names > MAX_NAMES) return undefined;
    const scope: Record<string, unknown> = {};
    for (const [value, constant] of this.#constants) scope[constant] = value;
    // The brackets have V8 compile the function at once, and not read it twice.
    const script = code`
      ${helpers}
      return (function ${name}(${parameters}) {
        ${body}
      });`;
    return generate<T>(name, script, scope);
  }

  #inline(node: Node, at: Site): Code {
    const own = node.kind.emit(this, at);
    const customs = node.customs.map((custom) => {
      const context = code`{ prop: ${at.value}, propName: ${at.key}, props: ${at.parent} }`;
      return code`if (!${this.constant(isPass, 'isPass')}(${this.constant(custom, 'custom')}(${context}))) ${at.fail}`;
    });
    return code`
      ${testsPresence(node) && !isPresenceLeftToTarget(node) ? this.#withPresence(node, at, own) : own}
      ${customs}`;
  }

  #withPresence({ kind, presence }: Node, { value, key, parent, fail }: Site, onValue: Code): Code {
    const allowed = [
      presence === 'nullable' && code`${value} === null`,
      presence === 'omittable' && code`${value} !== null`,
      kind.names && code`${this.constant(kind.names, 'namesNil')}(${value}, { propName: ${key}, props: ${parent} })`,
    ];
    const onNil = allowed.some(Boolean) ? code`if (!(${joined(allowed, ' || ')})) ${fail}` : fail;
    const orElse = code`else {
      ${onNil}
    }`;
    return code`if (${value} !== undefined && ${value} !== null) {
      ${onValue}
    } ${presence !== 'optional' && orElse}`;
  }

  #tracked(node: Node): Test {
    const tracker = this.constant(this.#tracker, 'tracker');
    const site = node.calls ? rootSite(code`value`, code`key`, code`parent`) : rootSite(code`value`);
    const body = code`
      if (depth > ${this.settings.maxDepth - node.height}) ${this.constant(giveUp, 'giveUp')}();
      if ((${tracker}.fuel -= ${node.weight}) < 0) ${tracker}.sample(value);
      ${this.#inline(node, site)}
      return true;`;
    return this.finish<Test>(code`check`, code`value, depth${node.calls && code`, key, parent`}`, body) ?? giveUp;
  }
}
