// Generated code for the commonest values: plain objects, arrays, and text for a scalar. Every other value is handed
// to the `Conversion`, which the code knows as `conversion`.
import { type Code, code, joined, quoted } from '../engine/code.js';
import { defaultOf } from '../engine/definition.js';
import { Emitter } from '../engine/emitter.js';
import type { Key } from '../errors/text.js';
import type { Settings } from '../settings.js';
import { defineOwn, type Fields, hasOwn, isBag, keepSparse } from '../values.js';
import { type Conversion, isBlank } from './conversion.js';
import { type FieldPlan, type ListPlan, type ObjectPlan, type Plan, type PlanOptions, readsBlanks } from './plan.js';
import { isTextStep, TEXT_STEPS } from './steps.js';

export type Convert = (value: unknown, conversion: Conversion, key: Key | null, parent: unknown) => unknown;

/** Generated code finds a key among the fields by comparing it with each. */
const MAX_FIELDS = 64;

/** The optimiser reads `__proto__` for free, where the runtime has it. An own key of that name only fails the test. */
function prototypeOfInput(): Code {
  try {
    if (Reflect.get({}, '__proto__') === Object.prototype) return code`input.__proto__`;
  } catch {
    // Node's `--disable-proto=throw`.
  }
  return code`Object.getPrototypeOf(input)`;
}

/** No input can hide a member of a DTO class. */
function copyUndeclared(
  { Class, refuses }: ObjectPlan,
  from: Fields,
  to: Fields,
  key: string,
  hasVerdict: boolean,
): void {
  if (!hasOwn.call(from, key)) return;
  keepSparse(to, key);
  if (!(key in to)) to[key] = from[key];
  else if (!Class || (hasVerdict && refuses(key))) defineOwn(to, key, from[key]);
}

/** Whether assigning the fields to a new instance is all there is to do. */
function isBareClass(Class: new () => object, names: readonly string[]): boolean {
  const instance = new Class();
  return Object.keys(instance).length === 0 && !names.some((name) => name in instance);
}

function isSimpleObject({ fields, others, Class, invariants }: ObjectPlan): boolean {
  const isSimple = ({ name, plan }: FieldPlan): boolean => !(name in Object.prototype || plan?.asksChecks);
  return (
    !others &&
    !invariants &&
    fields.size <= MAX_FIELDS &&
    [...fields.values()].every(isSimple) &&
    (!Class || isBareClass(Class, [...fields.keys()]))
  );
}

/** A field's key, and the variables for its value before and after. They are one if the field is never converted. */
interface FieldNames {
  readonly key: Code;
  readonly given: Code;
  readonly value: Code;
}

/** Statements that return the object itself if nothing changes, or a literal if its keys are in the spec's order. */
function emitShortcuts({ kept }: ObjectPlan, fields: readonly FieldNames[]): Code {
  const unchanged = fields.map(({ given, value }) => value !== given && code`Object.is(${value}, ${given})`);
  const cases = fields.map(
    ({ key }, index) => code`case ${key}: {
      if (position++ !== ${index}) isInOrder = false;
      break;
    }`,
  );
  const present = fields.map(({ value }) => code`${value} !== undefined`);
  return code`
    const isSame = ${joined([code`isPlain`, ...unchanged], ' && ')};
    ${!kept && code`if (isSame) return input;`}
    let position = 0;
    let hasMore = false;
    let isInOrder = true;
    for (const key in input) {
      switch (key) {
        ${cases}
        default: hasMore = true;
      }
    }
    if (isSame && !hasMore) return input;
    if (${joined([code`isInOrder`, kept?.size !== 0 && code`!hasMore`, ...present], ' && ')}) {
      return { ${joined(fields.map(({ key, value }) => code`${key}: ${value}`))} };
    }`;
}

class ConversionEmitter extends Emitter {
  /** One function for each list and object. */
  readonly functions: Code[] = [];
  readonly #options: PlanOptions;

  constructor(options: PlanOptions, settings: Settings) {
    super(settings);
    this.#options = options;
  }

  /** Statements that declare the variable `value`, with what the variable `given` becomes. */
  convert(plan: Plan, { key, given, value }: FieldNames, depth: number, parent: Code): Code {
    const general = code`conversion.value(${this.constant(plan, 'plan')}, ${given}, ${depth}, ${key}, ${parent})`;
    const shortcuts = this.#shortcuts(plan, given, value, depth, general);
    if (!shortcuts) return code`const ${value} = ${general};`;
    return code`
      let ${value};
      ${shortcuts} else {
        ${value} = ${given} === undefined ? ${this.#absent(plan, general)} : ${general};
      }`;
  }

  /** An `if` that converts the commonest values of a plan, where it has any. */
  #shortcuts(plan: Plan, given: Code, value: Code, depth: number, general: Code): Code | undefined {
    if (plan.isUnion || (plan.takesList && plan.takesObject) || !plan.steps.every(isTextStep)) return undefined;
    if (plan.takesList) {
      if (plan.list.isTuple || plan.list.item?.asksChecks) return undefined;
      const isShort = plan.list.maxLength < Infinity && code` && ${given}.length <= ${plan.list.maxLength}`;
      return code`if (Array.isArray(${given})${isShort}) {
        ${value} = ${this.#list(plan.list, depth)}(${given}, conversion);
      }`;
    }
    if (plan.takesObject) {
      if (!isSimpleObject(plan.object)) return undefined;
      return code`if (typeof ${given} === 'object' && ${given} !== null) {
        ${value} = ${this.#object(plan.object, depth)}(${given}, conversion) ?? ${general};
      }`;
    }
    const isFilled = readsBlanks(this.#options) && code` && !${this.constant(isBlank, 'isBlank')}(${given})`;
    return code`if (typeof ${given} === 'string'${isFilled}) {
      ${value} = ${plan.steps.reduce((text, step) => code`${text}[${quoted(TEXT_STEPS[step])}]()`, given)};
      ${plan.read && code`${value} = ${this.constant(plan.read, 'read')}(${value}) ?? ${value};`}
    } else if (typeof ${given} === 'number' || typeof ${given} === 'boolean') {
      ${value} = ${given};
    }`;
  }

  #absent({ makeDefault, nodes }: Plan, general: Code): Code {
    if (!makeDefault) return code`undefined`;
    const given = nodes.map(defaultOf).find(Boolean)?.given;
    return Object(given) === given ? general : this.constant(given, 'byDefault');
  }

  #define(hint: string, body: Code): Code {
    const name = this.local(hint);
    this.functions.push(code`function ${name}(input, conversion) {
      ${body}
    }`);
    return name;
  }

  #list({ item }: ListPlan, depth: number): Code {
    if (!item) return this.#define('convertList', code`return input;`);
    const hasBlanks = readsBlanks(this.#options);
    const body = code`
      const length = input.length;
      if (length > ${this.settings.maxItems}) return input;
      let result = input;
      let hasGaps = false;
      for (let index = 0; index < length; index++) {
        const given = input[index];
        ${this.convert(item, { key: code`index`, given: code`given`, value: code`item` }, depth + 1, code`result`)}
        if (Object.is(item, given)) continue;
        if (result === input) result = [...input];
        result[index] = item;
        if (item === undefined) hasGaps = true;
        if (conversion.isFull) {
          result.fill(conversion.skip(), index + 1);
          break;
        }
      }
      ${hasBlanks && code`if (hasGaps) return result.filter((item) => item !== undefined);`}
      return result;`;
    return this.#define('convertList', body);
  }

  /** Its function gives `undefined` for an object that is not plain. */
  #object(object: ObjectPlan, depth: number): Code {
    const fields = [...object.fields.values()].map(({ name, plan }) => {
      const given = this.local(plan ? `given_${name}` : name);
      return { plan, key: quoted(name), given, value: plan ? this.local(name) : given };
    });
    const isNoBag = this.#options.source.hasBags && code` && !${this.constant(isBag, 'isBag')}(input)`;
    const body = code`
      ${fields.map(({ key, given }) => code`const ${given} = input[${key}];`)}
      const isPlain = ${prototypeOfInput()} === Object.prototype;
      if (!isPlain${isNoBag}) return undefined;
      ${fields.map((field) => field.plan && this.convert(field.plan, field, depth + 1, code`input`))}
      ${!object.Class && emitShortcuts(object, fields)}
      ${this.#copy(object, fields)}`;
    return this.#define('convertObject', body);
  }

  /** Statements that return a new object, with the keys in the order of the input. */
  #copy(object: ObjectPlan, fields: readonly FieldNames[]): Code {
    const { kept, Class } = object;
    const cases = fields.map(
      ({ key, given, value }) => code`case ${key}: {
        seen++;
        if (${value} !== undefined || ${given} === undefined) result[${key}] = ${value};
        break;
      }`,
    );
    const ifKept = kept && code`if (${this.constant(kept, 'kept')}.has(key)) `;
    const copy = code`${this.constant(copyUndeclared, 'copyUndeclared')}(${this.constant(object, 'plan')}, input, result, key, conversion.hasVerdict);`;
    return code`
      const result = ${Class ? code`new ${this.constant(Class, 'Dto')}()` : code`{}`};
      let seen = 0;
      for (const key in input) {
        switch (key) {
          ${cases}
          ${kept?.size !== 0 && code`default: ${ifKept}${copy}`}
        }
      }
      if (seen < ${fields.length}) {
        ${fields.map(({ key, value }) => code`if (${value} !== undefined) result[${key}] = ${value};`)}
      }
      return result;`;
  }
}

/** Gives `undefined` where the runtime forbids generated code. The spec must be small enough to be written out. */
export function generateConversion(plan: Plan, options: PlanOptions, settings: Settings): Convert | undefined {
  const emitter = new ConversionEmitter(options, settings);
  const root = emitter.convert(plan, { key: code`key`, given: code`input`, value: code`result` }, 0, code`parent`);
  const body = [root, code`return result;`];
  return emitter.finish<Convert>(code`convert`, code`input, conversion, key, parent`, body, emitter.functions);
}
