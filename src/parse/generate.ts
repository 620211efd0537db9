// Generated code for the commonest values: plain objects, arrays, and text for a scalar. Every other value is handed
// to the `Conversion`, which the source knows as `c`.
import { defaultOf } from '../engine/definition.js';
import { Emitter } from '../engine/emitter.js';
import type { Key } from '../errors/text.js';
import type { Settings } from '../settings.js';
import { defineOwn, type Fields, hasOwn, isBag } from '../values.js';
import { type Conversion, isBlank } from './conversion.js';
import type { FieldPlan, ListPlan, ObjectPlan, Plan, PlanOptions } from './plan.js';
import { isTextStep, TEXT_STEPS } from './steps.js';

export type Convert = (value: unknown, conversion: Conversion, key: Key | null, parent: unknown) => unknown;

/** Generated code finds a key among the fields by comparing it with each. */
const MAX_FIELDS = 64;

/** The optimiser reads `__proto__` for free, where the runtime has it. An own key of that name only fails the test. */
function prototypeSource(): string {
  try {
    return Reflect.get({}, '__proto__') === Object.prototype ? 'v.__proto__' : 'Object.getPrototypeOf(v)';
  } catch {
    return 'Object.getPrototypeOf(v)';
  }
}

/** No input can hide a member of a DTO class. */
function copyUndeclared({ Class, refuses }: ObjectPlan, from: Fields, to: Fields, key: string): void {
  if (!hasOwn.call(from, key)) return;
  if (!(key in to)) to[key] = from[key];
  else if (!Class || refuses(key)) defineOwn(to, key, from[key]);
}

/** Whether assigning the fields to a new instance is all there is to do. */
function isBareClass(Class: new () => object, names: readonly string[]): boolean {
  const instance = new Class();
  return Object.keys(instance).length === 0 && !names.some((name) => name in instance);
}

function isSimpleObject({ fields, others, Class }: ObjectPlan): boolean {
  const isSimple = ({ name, plan }: FieldPlan): boolean => !(name in Object.prototype || plan?.asksChecks);
  return (
    !others &&
    fields.size <= MAX_FIELDS &&
    [...fields.values()].every(isSimple) &&
    (!Class || isBareClass(Class, [...fields.keys()]))
  );
}

/** The source of a field's key, of the variables for its value before and after, and of its conversion. */
interface FieldSource {
  readonly key: string;
  readonly given: string;
  readonly value: string;
  readonly converted: string | undefined;
}

/** Statements that return the object itself if nothing changes, or a literal if its keys are in the spec's order. */
function shortcutSource({ kept }: ObjectPlan, fields: readonly FieldSource[]): string {
  const unchanged = fields.flatMap(({ given, value, converted }) => (converted ? `Object.is(${value},${given})` : []));
  const cases = fields.map(({ key }, index) => `case ${key}:if(at++!==${index})isLiteral=false;break;`);
  return `const isSame=${['isPlain', ...unchanged].join('&&')};${kept ? '' : 'if(isSame)return v;'}
    let at=0,hasMore=false,isLiteral=true;
    for(const k in v)switch(k){${cases.join('')}default:hasMore=true}
    if(isSame&&!hasMore)return v;
    if(isLiteral${kept?.size === 0 ? '' : '&&!hasMore'}${fields.map(({ value }) => `&&${value}!==undefined`).join('')})
      return{${fields.map(({ key, value }) => `${key}:${value}`)}};`;
}

class ConversionEmitter extends Emitter {
  /** One function for each list and object. */
  readonly functions: string[] = [];
  readonly #options: PlanOptions;

  constructor(options: PlanOptions, settings: Settings) {
    super(settings);
    this.#options = options;
  }

  /** An expression for what the variable `value` becomes. */
  converted(plan: Plan, value: string, depth: number, key: string, parent: string): string {
    const general = `c.value(${this.constant(plan)},${value},${depth},${key},${parent})`;
    if (plan.isUnion || (plan.takesList && plan.takesObject) || !plan.steps.every(isTextStep)) return general;
    const other = `${value}===undefined?${this.#absent(plan, general)}:${general}`;
    if (plan.takesList) {
      const isSimple = !plan.list.isTuple && !plan.list.item?.asksChecks;
      return isSimple ? `(Array.isArray(${value})?${this.#list(plan.list, depth)}(${value},c):${other})` : general;
    }
    if (plan.takesObject) {
      if (!isSimpleObject(plan.object)) return general;
      return `(typeof ${value}==='object'&&${value}!==null?${this.#object(plan.object, depth)}(${value},c)??${general}:${other})`;
    }
    const isText = `typeof ${value}==='string'${this.#options.source.hasBlanks ? `&&!${this.constant(isBlank)}(${value})` : ''}`;
    const text = plan.steps.reduce((source, step) => `${source}.${TEXT_STEPS[step]}()`, value);
    const read = plan.read ? `${this.constant(plan.read)}(t=${text})??t` : text;
    return `(${isText}?${read}:typeof ${value}==='number'||typeof ${value}==='boolean'?${value}:${other})`;
  }

  #absent({ makeDefault, nodes }: Plan, general: string): string {
    if (!makeDefault) return 'undefined';
    const given = nodes.map(defaultOf).find(Boolean)?.given;
    return Object(given) === given ? general : this.constant(given);
  }

  #define(body: string): string {
    const name = this.local();
    this.functions.push(`function ${name}(v,c){let t;${body}}`);
    return name;
  }

  #list({ item }: ListPlan, depth: number): string {
    if (!item) return this.#define('return v');
    const gaps = this.#options.source.hasBlanks ? 'g?o.filter((x)=>x!==undefined):' : '';
    return this.#define(`const n=v.length;if(n>${this.literal(this.settings.maxItems)})return v;let o=v,g=false;
      for(let i=0;i<n;i++){const a=v[i],x=${this.converted(item, 'a', depth + 1, 'i', 'o')};
        if(!Object.is(x,a)){if(o===v)o=[...v];o[i]=x;if(x===undefined)g=true}}
      return ${gaps}o`);
  }

  /** Its function gives `undefined` for an object that is not plain. */
  #object(object: ObjectPlan, depth: number): string {
    const fields = [...object.fields.values()].map(({ name, plan }, index): FieldSource => {
      const [key, given] = [this.literal(name), `a${index}`];
      return { key, given, value: `x${index}`, converted: plan && this.converted(plan, given, depth + 1, key, 'v') };
    });
    const isTaken = this.#options.source.hasBags ? `isPlain||${this.constant(isBag)}(v)` : 'isPlain';
    return this.#define(`${fields.map(({ key, given }) => `const ${given}=v[${key}];`).join('')}
      const isPlain=${prototypeSource()}===Object.prototype;if(!(${isTaken}))return;
      ${fields.map(({ given, value, converted }) => `const ${value}=${converted ?? given};`).join('')}
      ${object.Class ? '' : shortcutSource(object, fields)}${this.#copy(object, fields)}`);
  }

  /** Statements that return a new object, with the keys in the order of the input. */
  #copy(object: ObjectPlan, fields: readonly FieldSource[]): string {
    const { kept, Class } = object;
    const cases = fields.map(
      ({ key, given, value }) =>
        `case ${key}:n++;if(${value}!==undefined||${given}===undefined)o[${key}]=${value};break;`,
    );
    const missing = fields.map(({ key, value }) => `if(${value}!==undefined)o[${key}]=${value};`);
    const isKept = kept ? `${kept.size > 0}&&${this.constant(kept)}.has(k)` : 'true';
    return `const o=${Class ? `new ${this.constant(Class)}()` : '{}'};let n=0;
      for(const k in v)switch(k){${cases.join('')}
        default:if(${isKept})${this.constant(copyUndeclared)}(${this.constant(object)},v,o,k)}
      if(n<${fields.length}){${missing.join('')}}return o`;
  }
}

/** Gives `undefined` where the runtime forbids generated code. The spec must be small enough to be written out. */
export function generateConversion(plan: Plan, options: PlanOptions, settings: Settings): Convert | undefined {
  const emitter = new ConversionEmitter(options, settings);
  const root = emitter.converted(plan, 'v', 0, 'k', 'p');
  return emitter.finish<Convert>('v,c,k,p', `let t;return ${root}`, emitter.functions.join(''));
}
