import type { Settings } from '../settings.js';
import { hasOwn, readerOf } from '../values.js';
import { isPass } from './callbacks.js';
import { generate } from './generate.js';
import { isAlwaysRequired, isHeavy, type Node, type Test, testsPresence } from './node.js';
import { giveUp, needsTracker, passOn, Tracker } from './tracker.js';

/** Where generated code stands. All but `depth` are source text. */
export interface Place {
  /** A variable that holds the value. */
  readonly value: string;
  readonly key: string;
  readonly parent: string;
  /** The containers between the function's own value and this one. */
  readonly depth: number;
  /** For an item of an array: whether the items have few layouts, if that is known. */
  readonly isUniform?: boolean | undefined;
  /** The statement that says no. */
  readonly fail: string;
}

/** Runtimes bound the parameters of a function and the size of its frame. */
const MAX_NAMES = 10_000;

const ROOT: Place = { value: 'v', key: 'null', parent: 'null', depth: 0, fail: 'return false;' };

/** Whether the node is a required `lazy` whose target is known to refuse both nils by itself. */
function isPresenceLeftToTarget({ presence, kind }: Node): boolean {
  const target = kind.resolved?.();
  return presence === 'required' && target?.presence === 'required' && isAlwaysRequired(target);
}

/** Writes one yes-or-no function. What comes from a spec enters the source only through `constant` and `literal`. */
export class Emitter {
  readonly settings: Settings;
  readonly #tracker: Tracker | undefined;
  readonly #constants = new Map<unknown, string>();
  #locals = 0;

  constructor(settings: Settings, tracker?: Tracker) {
    this.settings = settings;
    this.#tracker = tracker;
  }

  /** A name for a value that is handed to the generated code. */
  constant(value: unknown): string {
    const name = this.#constants.get(value) ?? `c${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** Source for a value: quoted if it is a string, and a constant if it has no safe spelling. */
  literal(value: unknown): string {
    const isSpelt = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    return isSpelt ? JSON.stringify(value) : this.constant(value);
  }

  /** A fresh name for a variable or a label. */
  local(): string {
    return `v${this.#locals++}`;
  }

  /** Source that tells whether `key`, itself source, is an own key. */
  hasOwn(object: string, key: string): string {
    return `${this.constant(hasOwn)}.call(${object},${key})`;
  }

  /** Source that reads a field as `readerOf` does. */
  field(object: string, name: string): string {
    const key = this.literal(name);
    const read = `${object}[${key}]`;
    return readerOf(name) ? `(${this.hasOwn(object, key)}?${read}:undefined)` : read;
  }

  /** Statements that check a root value, held in the variable `value`. */
  root(node: Node, value: string): string {
    const { settings } = this;
    if (!needsTracker(node, settings)) return this.#inline(node, { ...ROOT, value });
    // V8 inlines no function into itself, so two copies call each other. A third comes first, and resolves the `lazy`s.
    const tracker = new Tracker((target, own) => new Emitter(settings, own).#tracked(target), 3);
    return `if(!${this.constant(tracker.root(node, settings))}(${value}))${ROOT.fail}`;
  }

  node(node: Node, at: Place): string {
    return isHeavy(node) ? this.defer(node, at) : this.#inline(node, at);
  }

  /** Statements that check what the expression `read` takes from the value at `key`. */
  child(node: Node, at: Place, read: string, key: string, isUniform?: boolean): string {
    const value = this.local();
    const place = { value, key, parent: at.value, depth: at.depth + 1, isUniform, fail: at.fail };
    return `const ${value}=${read};${this.node(node, place)}`;
  }

  /** Statements that call a node's own function, which is generated at first use. */
  defer(target: Node | (() => Node), at: Place): string {
    const link = this.constant(this.#tracker?.link(target));
    // Only a callback needs to know its place, and one below a `lazy` is left to the walk.
    const place = typeof target !== 'function' && target.calls ? `,${at.key},${at.parent}` : '';
    return `if(!(${link}.test??${link}.connect())(${at.value},d+${at.depth}${place}))${at.fail}`;
  }

  /** A statement that charges `count` items to the tracker, if there is one. */
  charge(count: string): string {
    return this.#tracker ? `${this.constant(this.#tracker)}.fuel-=${count};` : '';
  }

  /** Statements that run `body`, and go on after it if the value throws. */
  attempt(body: string): string {
    return `try{${body}}catch(e){${this.constant(passOn)}(e)}`;
  }

  /** Generates the function, beside any `helpers`. Gives `undefined` where that is forbidden, or if it is too big. */
  finish<T>(parameters: string, body: string, helpers?: string): T | undefined {
    if (this.#constants.size + this.#locals > MAX_NAMES) return undefined;
    const scope: Record<string, unknown> = {};
    for (const [value, name] of this.#constants) scope[name] = value;
    const check = `function check(${parameters}){${body}}`;
    return generate<T>(helpers ? `(()=>{${helpers}return ${check}})()` : check, scope);
  }

  #inline(node: Node, at: Place): string {
    const { kind, presence } = node;
    const { value, fail } = at;
    let source = kind.emit(this, at);
    if (testsPresence(node) && !isPresenceLeftToTarget(node)) {
      const allowed = presence === 'nullable' ? `${value}===null` : presence === 'omittable' && `${value}!==null`;
      const named = !!kind.names && `${this.constant(kind.names)}(${value},{propName:${at.key},props:${at.parent}})`;
      const onNil = presence === 'optional' ? '' : `if(!(${allowed}||${named}))${fail}`;
      source = `if(${value}===undefined||${value}===null){${onNil}}else{${source}}`;
    }
    for (const custom of node.customs) {
      const answer = `${this.constant(custom)}({prop:${value},propName:${at.key},props:${at.parent}})`;
      source += `if(!${this.constant(isPass)}(${answer}))${fail}`;
    }
    return source;
  }

  #tracked(node: Node): Test {
    const tracker = this.constant(this.#tracker);
    const deepest = this.literal(this.settings.maxDepth - node.height);
    const enter = `if(d>${deepest})${this.constant(giveUp)}();if((${tracker}.fuel-=${node.weight})<0)${tracker}.sample(v);`;
    const body = this.#inline(node, node.calls ? { ...ROOT, key: 'k', parent: 'p' } : ROOT);
    return this.finish<Test>(node.calls ? 'v,d,k,p' : 'v,d', `${enter}${body}return true`) ?? giveUp;
  }
}
