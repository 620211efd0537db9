// Generated code for the commonest values: plain objects, arrays, and text for a scalar. Every other value is handed
// to the `Conversion`, which the code knows as `conversion`.
import { type Code, code, type Fragment, quoted } from '../../engine/code.js';
import { defaultOf } from '../../engine/definition.js';
import { Emitter } from '../../engine/emitter.js';
import type { Key } from '../../errors/text.js';
import type { Settings } from '../../settings.js';
import { isBag } from '../../values.js';
import { type Conversion, isBlank } from '../convert/conversion.js';
import { FIRST_LOOK, lookOver } from '../convert/early-stop.js';
import { closeGaps } from '../convert/gaps.js';
import { convertList } from '../convert/lists.js';
import { isTextStep, TEXT_STEPS } from '../convert/steps.js';
import { type ListPlan, type ObjectPlan, type Plan, type PlanOptions, readsBlanks } from '../plan/plan.js';
import type { RootKeys } from '../sources/source.js';
import { emitResult, emitResultByKeys, type FieldCode } from './generate-object.js';
import { Sampler } from './sampler.js';

export type Convert = (value: unknown, conversion: Conversion, key: Key | null, parent: unknown) => unknown;

/** The optimiser reads `__proto__` for free, where the runtime has it. An own key of that name only fails the test. */
function prototypeOfInput(): Code {
  try {
    if (Reflect.get({}, '__proto__') === Object.prototype) return code`input.__proto__`;
  } catch {
    // Node's `--disable-proto=throw`.
  }
  return code`Object.getPrototypeOf(input)`;
}

function isSimpleObject({ fields, others, invariants }: ObjectPlan): boolean {
  const areSimple = [...fields.values()].every(({ name, plan }) => !(name in Object.prototype || plan?.asksChecks));
  return areSimple && !others && !invariants;
}

/** Where a value is converted: its key, the variable that holds it, and the one for what it becomes. */
interface Slot {
  readonly key: Code;
  readonly given: Code;
  readonly value: Code;
  /** Statements for a value that has changed. */
  readonly onChange: Code;
}

class ConversionEmitter extends Emitter {
  /** One function for each list and object. */
  readonly functions: Code[] = [];
  readonly #options: PlanOptions;
  /** Shared data could multiply the work. */
  readonly #isTracked: boolean;
  /** The functions by plan and depth, so that a spec which reuses its parts is not written out in full. */
  readonly #defined = new Map<string, Code>();

  constructor(root: Plan, options: PlanOptions, settings: Settings) {
    super(settings);
    this.#options = options;
    this.#isTracked = root.nodes.some(({ isTracked }) => isTracked);
  }

  /** Statements that declare the slot's `value`, with what its `given` becomes. */
  convert(plan: Plan, slot: Slot, depth: number, parent: Code): Code {
    const { key, given, value, onChange } = slot;
    const general = code`conversion.value(${this.constant(plan, 'plan')}, ${given}, ${depth}, ${key}, ${parent})`;
    const shortcuts = this.#shortcuts(plan, slot, depth, general);
    const noteChange = code`if (!Object.is(${value}, ${given})) ${onChange}`;
    if (!shortcuts) return code`${[code`const ${value} = ${general};`, noteChange]}`;
    return code`
      let ${value} = ${given};
      ${shortcuts} {
        ${value} = ${given} === undefined ? ${this.#absent(plan, general)} : ${general};
        ${noteChange}
      }`;
  }

  /** An `if` that converts the commonest values of a plan, where it has any, up to the `else` for all others. */
  #shortcuts(plan: Plan, { given, value, onChange }: Slot, depth: number, general: Code): Code | undefined {
    if (plan.isUnion || (plan.takesList && plan.takesObject) || !plan.steps.every(isTextStep)) return undefined;
    const noteChange = code`if (${value} !== ${given}) ${onChange}`;
    const byFunction = (condition: Code, name: Code): Code => code`if (${condition}) {
      ${value} = ${name}(${given}, conversion) ?? ${general};
      ${noteChange}
    } else`;
    if (plan.takesList) {
      const { isTuple, item, maxLength } = plan.list;
      if (isTuple || item?.asksChecks) return undefined;
      const isShort = maxLength < Infinity && code` && ${given}.length <= ${maxLength}`;
      const name = this.#define(plan, depth, 'convertList', () => this.#list(plan.list, depth));
      return byFunction(code`Array.isArray(${given})${isShort}`, name);
    }
    if (plan.takesObject) {
      if (!isSimpleObject(plan.object)) return undefined;
      const name = this.#define(plan, depth, 'convertObject', () => this.#object(plan.object, depth));
      return byFunction(code`typeof ${given} === 'object' && ${given} !== null`, name);
    }
    const isFilled = readsBlanks(this.#options) && code` && !${this.constant(isBlank, 'isBlank')}(${given})`;
    const isNoDate =
      !plan.takesCollection &&
      plan.definitions.some(({ type }) => type === 'date') &&
      code` && !(${given} instanceof Date)`;
    return code`if (typeof ${given} === 'string'${isFilled}) {
      ${plan.steps.map((step) => code`${value} = ${value}[${quoted(TEXT_STEPS[step])}]();`)}
      ${plan.read && code`${value} = ${this.constant(plan.read, 'read')}(${value}) ?? ${value};`}
      ${(plan.read || plan.steps.length > 0) && code`if (typeof ${value} !== 'string' || ${value} !== ${given}) ${onChange}`}
    } else if (typeof ${given} !== 'number' && typeof ${given} !== 'boolean'${isNoDate})`;
  }

  #absent({ makeDefault, nodes }: Plan, general: Code): Code {
    if (!makeDefault) return code`undefined`;
    const given = nodes.map(defaultOf).find(Boolean)?.given;
    return Object(given) === given ? general : this.constant(given, 'byDefault');
  }

  /** A function that gives `undefined` for an input that it leaves to the conversion. */
  #define(plan: Plan, depth: number, hint: string, writeBody: () => Code): Code {
    const id = `${plan.id} ${depth}`;
    let name = this.#defined.get(id);
    if (!name) {
      name = this.local(hint);
      this.#defined.set(id, name);
      const body = writeBody();
      this.functions.push(code`function ${name}(input, conversion) {
        ${body}
      }`);
    }
    return name;
  }

  #leaveIfShared(work: Code | number): Code | false {
    const sampler = code`(conversion.sampler ??= new ${this.constant(Sampler, 'Sampler')}())`;
    return this.#isTracked && code`if (${sampler}.isShared(input, ${work})) return undefined;`;
  }

  #leaveUnlessBare(object: ObjectPlan): Code | undefined {
    return object.Class && code`if (${this.constant(object, 'plan')}.isBareClass !== true) return undefined;`;
  }

  #list(list: ListPlan, depth: number): Code {
    const { item } = list;
    if (!item) return code`return input;`;
    const slot = { key: code`index`, given: code`given`, value: code`item`, onChange: code`isSame = false;` };
    return code`
      const length = input.length;
      if (length > ${this.settings.maxItems}) return input;
      ${this.#leaveIfShared(code`length`)}
      let result = input;
      let gaps = 0;
      let look = ${FIRST_LOOK};
      for (let index = 0; index < length; index++) {
        const given = input[index];
        let isSame = true;
        ${this.convert(item, slot, depth + 1, code`result`)}
        if (!isSame) {
          if (result === input) result = [...input];
          result[index] = item;
          ${readsBlanks(this.#options) && code`if (item === undefined) gaps++;`}
          if (index >= look) {
            look = index * 2;
            ${this.constant(lookOver, 'lookOver')}(conversion, ${this.constant(item, 'plan')}, result, index, ${depth + 1});
          }
        }
        if (${item.isCheap && code`!isSame && `}conversion.isFull) {
          return ${this.constant(convertList, 'skipRest')}(conversion, ${this.constant(list, 'list')}, result, ${depth}, undefined, index + 1, gaps);
        }
      }
      ${readsBlanks(this.#options) && code`if (gaps > 0) return ${this.constant(closeGaps, 'closeGaps')}(result);`}
      return result;`;
  }

  /** The statements that read an object's fields, and those that convert them. */
  #fields(object: ObjectPlan, depth: number): { fields: FieldCode[]; reads: Code[]; conversions: Fragment } {
    const fields = [...object.fields.values()].map(({ name, plan }) => {
      const given = this.local(plan ? `given_${name}` : name);
      const value = plan ? this.local(name) : given;
      return { name, plan, key: quoted(name), given, value, onChange: code`isSame = false;` };
    });
    return {
      fields,
      reads: fields.map(({ key, given }) => code`const ${given} = input[${key}];`),
      conversions: fields.map((field) => field.plan && this.convert(field.plan, field, depth + 1, code`input`)),
    };
  }

  #object(object: ObjectPlan, depth: number): Code {
    const { fields, reads, conversions } = this.#fields(object, depth);
    const isNoBag = this.#options.source.hasBags && code` && !${this.constant(isBag, 'isBag')}(input)`;
    return code`
      ${this.#leaveUnlessBare(object)}
      ${this.#leaveIfShared(fields.length)}
      ${reads}
      const isPlain = ${prototypeOfInput()} === Object.prototype;
      if (!isPlain${isNoBag}) return undefined;
      let isSame = isPlain;
      ${conversions}
      ${emitResult(this, object, fields)}`;
  }

  bareRoot(object: ObjectPlan, hasParts: (key: string) => boolean): Code {
    const { fields, reads, conversions } = this.#fields(object, 0);
    return code`
      ${this.#leaveUnlessBare(object)}
      if (typeof input !== 'object' || input === null || input.valueOf !== undefined) return undefined;
      if (Object.getPrototypeOf(input) !== null || Array.isArray(input)) return undefined;
      const keys = Object.keys(input);
      if (keys.some(${this.constant(hasParts, 'hasParts')})) return undefined;
      ${reads}
      let isSame = false;
      ${conversions}
      ${emitResultByKeys(this, object, fields)}`;
  }
}

/**
 * The conversion of a form that is an object without a prototype, as Express's query is. To list such an object's keys
 * takes longer than all the rest, so this lists them once and makes no copy. It gives `undefined` for any other input.
 */
export function generateBareConversion(
  plan: Plan,
  keys: RootKeys,
  options: PlanOptions,
  settings: Settings,
): Convert | undefined {
  const { mayHaveParts } = options.source;
  const isObject = plan.takesObject && !plan.takesList && !plan.isUnion && plan.steps.length === 0;
  if (!mayHaveParts || !isObject || !isSimpleObject(plan.object)) return undefined;
  const emitter = new ConversionEmitter(plan, options, settings);
  const body = emitter.bareRoot(plan.object, (key) => mayHaveParts(key, keys));
  return emitter.finish<Convert>(code`convertBare`, code`input, conversion`, body, emitter.functions);
}

/** Gives `undefined` where the runtime forbids generated code, and for a spec that is recursive or too big. */
export function generateConversion(plan: Plan, options: PlanOptions, settings: Settings): Convert | undefined {
  if (plan.nodes.some(({ isRecursive, height }) => isRecursive || height > settings.maxDepth)) return undefined;
  const emitter = new ConversionEmitter(plan, options, settings);
  const slot = { key: code`key`, given: code`input`, value: code`result`, onChange: code`return result;` };
  const body = [emitter.convert(plan, slot, 0, code`parent`), code`return result;`];
  return emitter.finish<Convert>(code`convert`, code`input, conversion, key, parent`, body, emitter.functions);
}
