// Makes the arbitrary of a spec from its definitions.
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { everyNode } from '../../src/checkers/all.js';
import { string } from '../../src/checkers/primitives.js';
import { toNode } from '../../src/checkers/spec.js';
import { faultsAlone } from '../../src/engine/alone.js';
import type { Definition } from '../../src/engine/definition.js';
import { type Kind, type Node, passesNil } from '../../src/engine/node.js';
import { accessors, type Key } from '../../src/errors/text.js';
import { mistake, type Rule } from '../../src/options.js';
import type { Spec } from '../../src/types.js';
import { isNil } from '../../src/values.js';
import { type Callable, writtenOf } from '../guarded.js';
import { anyValue, arrays, objects, records, uniqueArrays } from './containers.js';
import { numbers } from './numbers.js';
import { sieve } from './sampling.js';
import { anyDate, anyString, strings } from './strings.js';

/** Pairs of a spec and the arbitrary to use wherever that spec occurs. */
export type Overrides = readonly (readonly [spec: Spec, arbitrary: Arbitrary<unknown>])[];

export function isArbitrary(value: unknown): boolean {
  return typeof Object(value).generate === 'function';
}

export const OVERRIDES: Rule = [
  'an array of [checker, arbitrary] pairs',
  (pairs) => Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && isArbitrary(pair[1])),
];

/** How often a recursive spec is entered, unless its smallest value needs more. */
const LEVELS = [3, 6, 12];

/** `undefined` where no value can be made within the levels that are left. */
type Values = Arbitrary<unknown> | undefined;

interface Position {
  readonly path: readonly Key[];
  readonly levels: number;
}

const SIMPLE: Partial<Record<Definition['type'], Arbitrary<unknown>>> = {
  boolean: fc.boolean(),
  bigint: fc.oneof(fc.bigInt(-100n, 100n), fc.bigInt()),
  symbol: fc.constantFrom(Symbol.for('a'), Symbol.iterator),
  function: fc.constant(() => {}),
  date: anyDate,
  regex: fc.constantFrom('', 'a+', '^\\d$').map((pattern) => new RegExp(pattern)),
  error: anyString.map((message) => new Error(message)),
};

/** These only judge a value, and tell nothing about how to make one. */
const JUDGES = ['any', 'callback', 'foreign', 'blacklist'];

const STRING = toNode(string, '');

/** Whether the node passes the value. A check that reads its container is left to that container's own test. */
function passes(node: Node, value: unknown, { path }: Position): boolean {
  return !faultsAlone(node, value, path.at(-1));
}

/** A guarded class counts as the class that it stands for, which is what the specs inside it name. */
function originOf(kind: Kind): object {
  return writtenOf((kind.origin ?? kind) as Callable);
}

function only<Type extends Definition['type']>(
  nodes: readonly Node[],
  ...types: Type[]
): (Definition & { type: Type })[] {
  return nodes.map(({ kind }) => kind.definition).filter(({ type }) => types.includes(type as Type)) as never;
}

export class ValueMaker {
  readonly #where: string;
  readonly #overrides: readonly (readonly [Node, Arbitrary<unknown>])[];
  readonly #made = new Map<Node, Map<string, Values>>();

  constructor(where: string, overrides: Overrides = []) {
    this.#where = where;
    this.#overrides = overrides.map(([spec, arbitrary]) => [toNode(spec, `${where}, overrides`), arbitrary]);
  }

  root(node: Node): Arbitrary<unknown> {
    for (const levels of LEVELS) {
      const values = this.#values(node, { path: [], levels });
      if (values) return values;
    }
    return this.#refuse({ path: [], levels: 0 }, 'no finite value passes this spec');
  }

  /** The values of a node, null and undefined included. */
  #values(node: Node, position: Position): Values {
    const made = this.#made.get(node) ?? new Map<string, Values>();
    const name = `${position.levels} ${position.path.at(-1)}`;
    this.#made.set(node, made);
    if (!made.has(name)) {
      const present = this.#present([node], position);
      const nils = [undefined, null]
        .filter((nil) => passesNil(node, nil) && passes(node, nil, position))
        .map((nil) => fc.constant(nil));
      const all = present ? [...nils, { weight: 6, arbitrary: present }] : nils;
      made.set(name, all.length > 0 ? fc.oneof({ withCrossShrink: true }, ...all) : undefined);
    }
    return made.get(name);
  }

  /** The values other than null and undefined that all the nodes pass. */
  #present(nodes: readonly Node[], position: Position): Values {
    const override = nodes.map((node) => this.#overrideFor(node)).find(Boolean);
    const values = override ?? this.#candidates(nodes, position);
    const isSure = (node: Node): boolean =>
      !node.calls &&
      !(node.kind.definition.type === 'string' && (node.kind.definition.regex || node.kind.definition.format));
    if (!values || (!override && nodes.length === 1 && nodes.every(isSure))) return values;
    const reason = override
      ? 'the override gives nearly nothing that passes'
      : 'its checks refuse nearly every value that was tried';
    return sieve(
      values,
      (value) => nodes.every((node) => passes(node, value, position)),
      () => this.#refuse(position, reason),
    );
  }

  #candidates(nodes: readonly Node[], position: Position): Values {
    // Looks through one wrapper at a time, since each may have an override.
    const wrapper = nodes.find(({ kind }) => kind.form === 'alias' || kind.form === 'union');
    if (wrapper)
      return this.#unwrap(
        wrapper,
        nodes.filter((node) => node !== wrapper),
        position,
      );
    const makers = nodes.filter(({ kind }) => !JUDGES.includes(kind.definition.type));
    const node = makers.find(({ kind }) => kind.definition.type === 'enum') ?? makers[0];
    if (!node)
      return only(nodes, 'foreign').length > 0
        ? this.#refuse(position, "another library's schema tells nothing about its values")
        : anyValue;
    const { definition } = node.kind;
    const inside = (parts: readonly (Node | undefined)[], key: Key): Values => {
      const given = parts.filter((part) => !!part);
      return given.length > 0
        ? this.#values(everyNode(given), { ...position, path: [...position.path, key] })
        : anyValue;
    };
    switch (definition.type) {
      case 'nil':
        return undefined;
      case 'instance':
        return this.#refuse(position, `an ${node.kind.expected()} cannot be made`);
      case 'enum': {
        const values = definition.values.filter((value) => !isNil(value));
        return values.length > 0 ? fc.noBias(fc.constantFrom(...values)) : undefined;
      }
      case 'number':
      case 'integer': {
        const values = numbers(
          only(nodes, 'integer').length > 0,
          only(nodes, 'number', 'integer').map(({ bounds = {} }) => bounds),
        );
        return values ?? this.#refuse(position, 'no number is within its bounds');
      }
      case 'string':
        return this.#strings(nodes, position);
      case 'array': {
        const all = only(nodes, 'array');
        const min = Math.max(...all.map(({ minItems = 0 }) => minItems));
        const max = Math.min(...all.map(({ maxItems = Infinity }) => maxItems));
        const items = inside(
          all.map(({ item }) => item),
          0,
        );
        const unique = all.find((array) => array.unique)?.unique;
        if (min > max) return undefined;
        if (!unique || !items) return arrays(items, min, max);
        const giveUp = (): never => this.#refuse(position, 'its items have too few different values');
        return uniqueArrays(items, unique === true ? (item) => item : (unique as never), min, max, giveUp);
      }
      case 'tuple': {
        const items = definition.items.map((item, index) => inside([item], index));
        return items.every((item) => !!item) ? fc.tuple(...items) : undefined;
      }
      case 'set':
        return arrays(inside([definition.item], 0))?.map((items) => new Set(items));
      case 'map': {
        const [key, item] = [inside([definition.key], 0), inside([definition.item], 0)];
        return arrays(key && item && fc.tuple(key, item))?.map((entries) => new Map(entries));
      }
      case 'record':
      case 'shape':
        return this.#objects(nodes, position, inside);
      default:
        return SIMPLE[definition.type];
    }
  }

  #unwrap({ kind }: Node, others: readonly Node[], position: Position): Values {
    const { definition } = kind;
    if (definition.type === 'all') return this.#present([...definition.members, ...others], position);
    if (definition.type === 'union') {
      const members = definition.members.flatMap((member) => this.#present([member, ...others], position) ?? []);
      return members.length > 0 ? fc.oneof(...members) : undefined;
    }
    const target = (definition as Extract<Definition, { type: 'alias' }>).target();
    const levels = position.levels - (kind.resolve && target.isRecursive ? 1 : 0);
    return levels < 0 ? undefined : this.#present([target, ...others], { ...position, levels });
  }

  #strings(nodes: readonly Node[], position: Position): Values {
    let values: Values;
    try {
      values = strings(only(nodes, 'string'));
    } catch (cause) {
      this.#refuse(position, 'fast-check cannot generate this pattern', { cause });
    }
    return values ?? this.#refuse(position, 'no string has such a length');
  }

  #objects(
    nodes: readonly Node[],
    position: Position,
    inside: (parts: readonly (Node | undefined)[], key: Key) => Values,
  ): Values {
    const [shapes, all] = [only(nodes, 'shape'), only(nodes, 'record')];
    const items = all.map(({ item }) => item);
    if (shapes.length === 0) {
      const keys = all.flatMap(({ key }) => key ?? []);
      const key =
        keys.length > 0 ? this.#present([...keys, STRING], { ...position, path: [...position.path, '*'] }) : anyString;
      return records(key, inside(items, '*'));
    }
    const fields = shapes.flatMap((shape) => shape.fields);
    const refused = [...shapes.flatMap(({ blacklists = [] }) => blacklists), ...only(nodes, 'blacklist')].flatMap(
      ({ keys }) => keys,
    );
    const isAllowed = (name: string): boolean =>
      !refused.includes(name) && shapes.every((shape) => !shape.isExact || shape.fields.some(([own]) => own === name));
    const made = [...new Set(fields.map(([name]) => name))].map((name) => {
      const parts = fields.filter(([own]) => own === name).map(([, part]) => part);
      if (isAllowed(name)) return [name, inside([...parts, ...items], name)] as const;
      return [name, parts.every((part) => passesNil(part, undefined)) ? fc.constant(undefined) : undefined] as const;
    });
    return made.every(([, values]) => values) ? objects(made as never) : undefined;
  }

  /** An override also serves its spec with another presence, or with further custom checks. */
  #overrideFor({ kind, customs }: Node): Values {
    const fits = ([given]: readonly [Node, unknown]): boolean =>
      originOf(given.kind) === originOf(kind) &&
      given.customs.every((custom, index) => custom === (customs[index]?.original ?? customs[index]));
    return this.#overrides.filter(fits).sort(([left], [right]) => right.customs.length - left.customs.length)[0]?.[1];
  }

  #refuse({ path }: Position, reason: string, options?: ErrorOptions): never {
    const where = path.length > 0 ? `${this.#where} at ${accessors(path)}` : this.#where;
    return mistake(where, `${reason}; give it an override: { overrides: [[checker, arbitrary]] }`, options);
  }
}
