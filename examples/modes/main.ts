// A dev-only assertion. Run it as it is, and again with NODE_ENV=production.
import { guard, PropTypes } from 'propguard/dev';

class Geometry {
  @guard([PropTypes.numberRange.greaterThan(0).isRequired, PropTypes.numberRange.greaterThan(0).isRequired])
  area(width: number, height: number): number {
    return width * height;
  }
}

for (const height of [3, -3]) {
  try {
    console.log(`area ${new Geometry().area(2, height)}`);
  } catch (error) {
    console.log(String(error));
  }
}
