// tsconfig.json turns `useDefineForClassFields` off, so that a constructor assigns its fields itself: V8 then
// makes objects faster. But a field that is declared without a value is then left out, and the objects of one
// class would come to differ in shape. This plugin of the bundler gives such a field the value `undefined`.

/** The fields that have no value and may change, in the order of the text. The constructor sets the others. */
function emptyFieldsIn(node) {
  if (typeof node !== "object" || node === null) return [];
  if (node.type !== "PropertyDefinition" || node.value)
    return Object.values(node).flatMap(emptyFieldsIn);
  return node.declare || node.readonly ? [] : [node];
}

export function emptyFields() {
  return {
    name: "empty-fields",
    transform: {
      filter: { id: /\.ts$/, code: /\bclass / },
      handler(code) {
        return emptyFieldsIn(this.parse(code, { lang: "ts" })).reduceRight(
          (text, { end }) => `${text.slice(0, end - 1)} = undefined${text.slice(end - 1)}`,
          code,
        );
      },
    },
  };
}
