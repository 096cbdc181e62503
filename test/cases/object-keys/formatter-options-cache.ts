// prints: 1.50 2.25 built=2
// intended: 1.50 2.25 built=1
interface Options { locale: string; digits: number }

const DEFAULTS: Options = { locale: "en-GB", digits: 0 };

class Formatters {
  static built = 0;
  private static readonly cache = new Map<Options, Intl.NumberFormat>(); // BUG

  static get(overrides: Partial<Options>): Intl.NumberFormat {
    const options = Object.assign({}, DEFAULTS, overrides);
    let format = Formatters.cache.get(options); // BUG
    if (!format) {
      format = new Intl.NumberFormat(options.locale, { minimumFractionDigits: options.digits });
      Formatters.cache.set(options, format); // BUG
      Formatters.built++;
    }
    return format;
  }
}

const shown = [1.5, 2.25].map((value) => Formatters.get({ digits: 2 }).format(value)); // BUG
console.log(`${shown.join(" ")} built=${Formatters.built}`);
