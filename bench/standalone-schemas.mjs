// The schemas of standalone.mjs in each library. `build(name, keys)` gives the one named, whose objects are 'loose',
// 'exact' or 'stripped' about undeclared keys.

const STATES = ['draft', 'listed', 'retired'];

export const LIBRARIES = {
  async propguard() {
    const { areValidProps, PropTypes: P } = await import('../dist/engine.js');
    const { parseProps } = await import('../dist/schema.js');
    const [string, number, boolean, date, url] = [P.string, P.number, P.boolean, P.date, P.url].map(
      (checker) => checker.isRequired,
    );
    const text = (max) => P.stringLength(1, max).isRequired;
    const list = (item) => P.arrayOf(item).isRequired;
    function build(name, keys) {
      const object = (fields) => (keys === 'exact' ? P.exact(fields) : P.shape(fields)).isRequired;
      if (name === 'post') {
        const author = object({ name: string, karma: number, isStaff: boolean });
        return object({
          id: number,
          score: number,
          views: number,
          title: string,
          body: string,
          isPublic: boolean,
          author,
        });
      }
      const picture = object({ id: number, taken: date, caption: text(100), url, width: number });
      const stars = P.numberRange(1, 5).isRequired;
      const review = object({ id: number, stars, title: text(100), text: text(1000), pictures: list(picture) });
      return object({
        id: number,
        listed: date,
        name: text(100),
        maker: text(30),
        summary: text(500),
        price: P.numberRange(1, 10_000).isRequired,
        rebate: P.numberRange(1, 100).isRequiredOrNull,
        stock: P.numberRange(0, 1000).isRequired,
        state: P.oneOf(STATES).isRequired,
        page: url,
        tags: list(text(30)),
        pictures: list(picture),
        reviews: list(review),
      });
    }
    const parse = (schema) => parseProps(schema, { strip: true });
    return { build, check: areValidProps, parse, standard: parse };
  },

  async 'zod-compiled'() {
    const z = await import('zod');
    const text = (max) => z.string().min(1).max(max);
    const range = (min, max) => z.number().min(min).max(max);
    function build(name, keys) {
      const object = keys === 'exact' ? z.strictObject : z.object;
      const [string, number, boolean, date, url] = [z.string(), z.number(), z.boolean(), z.date(), z.url()];
      if (name === 'post') {
        const author = object({ name: string, karma: number, isStaff: boolean });
        return z.compile(
          object({ id: number, score: number, views: number, title: string, body: string, isPublic: boolean, author }),
        );
      }
      const picture = object({ id: number, taken: date, caption: text(100), url, width: number });
      const review = object({
        id: number,
        stars: range(1, 5),
        title: text(100),
        text: text(1000),
        pictures: z.array(picture),
      });
      return z.compile(
        object({
          id: number,
          listed: date,
          name: text(100),
          maker: text(30),
          summary: text(500),
          price: range(1, 10_000),
          rebate: range(1, 100).nullable(),
          stock: range(0, 1000),
          state: z.enum(STATES),
          page: url,
          tags: z.array(text(30)),
          pictures: z.array(picture),
          reviews: z.array(review),
        }),
      );
    }
    return {
      build,
      check: (schema) => z.validate.bind(undefined, schema),
      parse: (schema) => schema.parse.bind(schema),
      standard: (schema) => schema,
    };
  },

  async arktype() {
    const { type } = await import('arktype');
    const text = (max) => `1 <= string <= ${max}`;
    function build(name, keys) {
      const object = (fields) =>
        type({ '+': { loose: 'ignore', exact: 'reject', stripped: 'delete' }[keys], ...fields });
      const [string, number, boolean, date, url] = ['string', 'number', 'boolean', 'Date', 'string.url'];
      if (name === 'post') {
        const author = object({ name: string, karma: number, isStaff: boolean });
        return object({
          id: number,
          score: number,
          views: number,
          title: string,
          body: string,
          isPublic: boolean,
          author,
        });
      }
      const picture = object({ id: number, taken: date, caption: text(100), url, width: number });
      const stars = '1 <= number <= 5';
      const review = object({ id: number, stars, title: text(100), text: text(1000), pictures: picture.array() });
      return object({
        id: number,
        listed: date,
        name: text(100),
        maker: text(30),
        summary: text(500),
        price: '1 <= number <= 10000',
        rebate: '1 <= number <= 100 | null',
        stock: '0 <= number <= 1000',
        state: type.enumerated(...STATES),
        page: url,
        tags: type(text(30)).array(),
        pictures: picture.array(),
        reviews: review.array(),
      });
    }
    return { build, check: (schema) => schema.allows, parse: (schema) => schema.assert, standard: (schema) => schema };
  },

  async sury() {
    const S = await import('sury');
    const text = (max) => S.maxLength(S.minLength(S.string, 1), max);
    const range = (min, max) => S.lte(S.gte(S.number, min), max);
    function build(name, keys) {
      const object = (fields) => (keys === 'exact' ? S.strict(S.schema(fields)) : S.schema(fields));
      const { string, number, boolean, date, uri: url } = S;
      if (name === 'post') {
        const author = object({ name: string, karma: number, isStaff: boolean });
        return object({
          id: number,
          score: number,
          views: number,
          title: string,
          body: string,
          isPublic: boolean,
          author,
        });
      }
      const picture = object({ id: number, taken: date, caption: text(100), url, width: number });
      const review = object({
        id: number,
        stars: range(1, 5),
        title: text(100),
        text: text(1000),
        pictures: S.array(picture),
      });
      return object({
        id: number,
        listed: date,
        name: text(100),
        maker: text(30),
        summary: text(500),
        price: range(1, 10_000),
        rebate: S.union([range(1, 100), null]),
        stock: range(0, 1000),
        state: S.union(STATES),
        page: url,
        tags: S.array(text(30)),
        pictures: S.array(picture),
        reviews: S.array(review),
      });
    }
    return {
      build,
      check: (schema) => S.isInput(schema),
      parse: (schema) => S.parseOrThrow(schema),
      standard: (schema) => schema,
    };
  },
};
