// CommonJS, with exports that `import` cannot find by reading the source.

const model = {
  factor: 2,
  /** @param {number} x */
  scale(x) {
    return this.factor * x;
  },
};

module.exports = Object.freeze({ model });
