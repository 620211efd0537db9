import { configure, getContract, guard, guardFunction, listGuards, PropTypes as P, SpecError } from 'propguard';
import * as dev from 'propguard/dev';
import { describe, expect, test, vi } from 'vitest';
import { thrownBy } from '../support/outcomes.js';

const invariant = vi.fn((pool) => pool.isOpen);

@guard({ invariant })
class Pool {
  isOpen = true;
  use() {}
  @guard({ invariant: false }) close() {
    this.isOpen = false;
    this.use();
  }
  @guard([P.integer], { invariant: false }) closeAfter(_delay) {
    this.isOpen = false;
  }
  @guard([], { invariant: false }) async drain() {
    this.isOpen = false;
    await null;
    this.use();
  }
  @guard({ invariant: false }) *closing() {
    this.isOpen = false;
    yield 1;
  }
  @guard({ invariant: false }) crash() {
    this.isOpen = false;
    throw new RangeError('crash');
  }
  @guard({ invariant: false }) set open(isOpen) {
    this.isOpen = isOpen;
  }
}

describe('a method with invariant: false', () => {
  test.each([
    ['that is plain', (pool) => pool.close()],
    ['with specs', (pool) => pool.closeAfter(1)],
    ['that is async', (pool) => pool.drain()],
    ['that is a generator', (pool) => [...pool.closing()]],
    ['that throws', (pool) => thrownBy(() => pool.crash())],
    ['that is a setter', (pool) => Object.assign(pool, { open: false })],
  ])('%s does not ask the invariant, nor do its inner calls; the next call does', async (_name, call) => {
    const pool = new Pool();
    pool.use();
    invariant.mockClear();
    await call(pool);
    expect(invariant).not.toHaveBeenCalled();
    expect(thrownBy(() => pool.use()).method).toBe('Pool.use');
  });

  test('keeps its specs, and without any is no guard', () => {
    expect(thrownBy(() => new Pool().closeAfter('a')).phase).toBe('arguments');
    const names = listGuards().map(({ name }) => name);
    expect(names.filter((name) => name.startsWith('Pool.'))).toEqual(['Pool.closeAfter', 'Pool.constructor']);
    expect(getContract(new Pool(), 'close')).toBeUndefined();
  });

  test('stays outside whatever the modes by name', () => {
    configure({ modes: { 'Pool.*': 'throw', 'Pool.use': 'off' } });
    expect(new Pool().close()).toBeUndefined();
  });

  test('is outside the invariant of a subclass that inherits it', () => {
    class Plain {
      isOpen = true;
      @guard({ invariant: false }) close() {
        this.isOpen = false;
      }
    }
    @guard({ invariant })
    class Child extends Plain {}
    expect(new Child().close()).toBeUndefined();
  });

  test.each([
    ['a bare guard', guard, true],
    ['inherit: true', guard([P.any], { inherit: true }), true],
    ['only a requires', guard({ requires: () => true }), true],
    ['specs of its own', guard([P.any]), false],
    ['no guard', () => {}, false],
  ])('passes that on to an override with %s: %#', (_name, decorator, isOutside) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    @guard
    class Child extends Pool {
      @decorator close() {
        super.close();
      }
    }
    if (isOutside) expect(new Child().close()).toBeUndefined();
    else expect(thrownBy(() => new Child().close()).method).toBe('Child.close');
  });

  test('and devOnly stays outside in production', () => {
    vi.stubEnv('NODE_ENV', 'production');
    @guard({ invariant })
    class Lean {
      isOpen = true;
      @guard({ invariant: false, devOnly: true }) close() {
        this.isOpen = false;
      }
    }
    expect(new Lean().close()).toBeUndefined();
  });

  test('from propguard/dev needs an invariant that is dev-only too', () => {
    const define = (onClass) => {
      @onClass({ invariant })
      class Mixed {
        isOpen = true;
        @dev.guard({ invariant: false }) close() {
          this.isOpen = false;
        }
      }
      return new Mixed();
    };
    expect(define(dev.guard).close()).toBeUndefined();
    expect(() => define(guard)).toThrow('would be lost in production');
  });
});

test('on a class or a function, invariant: false is not given', () => {
  @guard({ invariant: false })
  class Child extends Pool {
    leak() {
      this.isOpen = false;
    }
  }
  expect(thrownBy(() => new Child().leak()).phase).toBe('invariant');
  expect(() => guard({ invariant: false })(class {})).toThrow(SpecError);
  expect(() => guardFunction(() => {}, [], { invariant: false })).toThrow(SpecError);
});
