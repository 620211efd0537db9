// Methods, setters and function fields under standard decorators, which are not told their class.
import { mistake } from '../src/options.js';
import { type Callable, type Declaration, inherit, isInert, verify } from './declaration.js';
import { Guard, type Site } from './guarded.js';
import { refuseInference } from './infer-types.js';
import { memberName } from './names.js';
import { bequestOf, declaredOf, type Entry, entryOf, nextSerial, register } from './registry.js';

type Context = ClassMemberDecoratorContext;

/** A site that finds its class, and the method it overrides, from the first `this` it meets. */
class MemberSite implements Site {
  readonly isOpen: boolean;
  readonly #context: Context;
  readonly #own: Declaration;
  readonly #serial = nextSerial();
  #resolved: Declaration | undefined;
  #holder: object | undefined;

  constructor(own: Declaration, context: Context) {
    this.#own = own;
    this.#context = context;
    this.isOpen = !own.parameters && !context.private;
    if (own.options.inferTypes) refuseInference(this.name());
    if (!this.isOpen || own.options.invariant) this.resolve(undefined);
  }

  /** Called with each new instance, or with the class for a static member. */
  meet(self: object): void {
    if (this.#holder) return;
    this.#holder = this.#holderFor(self);
    if (this.isOpen && this.#overridden(self)) this.resolve(self);
  }

  name(self?: unknown): string {
    const { private: isPrivate, kind, access, name } = this.#context;
    // The class that declares a private member or a field cannot be found, so the instance's own class stands in.
    const isOwn = (isPrivate || kind === 'field') && Object(self) === self && access.has(self as never);
    return memberName(isOwn || !this.#holder ? this.#holderFor(self) : this.#holder, name);
  }

  known(): Declaration {
    return this.#resolved ?? this.#own;
  }

  resolve(self: unknown): Declaration {
    if (!this.#resolved) {
      const name = this.name(self);
      const parent = this.isOpen ? this.#overridden(this.#holder ?? self) : undefined;
      this.#resolved = verify(name, inherit(name, parent && bequestOf(parent, self), this.#own));
    }
    return this.#resolved;
  }

  /** Each object in the prototype chain that has this member, with the entries of its guards. */
  *#chain(self: unknown): Generator<[holder: object, entries: Entry[]]> {
    for (let holder = self; Object(holder) === holder; holder = Object.getPrototypeOf(holder)) {
      const descriptor = Object.getOwnPropertyDescriptor(holder, this.#context.name);
      if (!descriptor) continue;
      const entries: Entry[] = [];
      for (let entry = entryOf(descriptor.value ?? descriptor.set); entry; entry = entry.inner) entries.push(entry);
      yield [holder as object, entries];
    }
  }

  #holderFor(self: unknown): object | undefined {
    if (Object(self) !== self) return undefined;
    const own =
      this.#context.kind === 'field'
        ? undefined
        : [...this.#chain(self)].find(([, entries]) => entries.some(({ site }) => site === this));
    return own?.[0] ?? (typeof self === 'function' ? self : Object.getPrototypeOf(self));
  }

  #overridden(self: unknown): Entry | undefined {
    for (const [, [outermost]] of this.#chain(self)) if (outermost && outermost.serial < this.#serial) return outermost;
    return undefined;
  }
}

export function guardStandardMember(own: Declaration, member: unknown, context: Context): unknown {
  const { kind } = context;
  const site = new MemberSite(own, context);
  if (kind === 'getter' || kind === 'accessor') {
    mistake(site.name(), `@guard works on a class, a method, a setter or a function field, but not on this ${kind}`);
  }
  const isUntouched = isInert(own.options);
  if (kind === 'field') return isUntouched ? undefined : fieldInitializer(site);
  const fn = member as Callable;
  if (isUntouched) {
    // An override may still inherit the declaration.
    register(fn, fn, declaredOf(fn), site);
    return undefined;
  }
  context.addInitializer(function (this: unknown) {
    site.meet(this as object);
  });
  return new Guard(site, declaredOf(fn)).wrap(fn);
}

/** Each instance has a function of its own, but as long as their source is the same they share one guard. */
function fieldInitializer(site: MemberSite): (this: object, fn: unknown) => Callable {
  let guard: Guard | undefined;
  let source: string | undefined;
  return function (fn) {
    site.meet(this);
    if (typeof fn !== 'function') mistake(site.name(this), '@guard is on a field that holds no function');
    const declared = declaredOf(fn as Callable);
    if (!guard || source !== String(declared)) [guard, source] = [new Guard(site, declared), String(declared)];
    return guard.wrap(fn as Callable);
  };
}
