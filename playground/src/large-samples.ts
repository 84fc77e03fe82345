const LENGTH = 2 ** 20;

/** A megabyte of Leo. */
export function largeLeo(): string {
  const item = (n: number) => `    fn harvest_${n}(trees: u64, wet: bool) -> u64 {
        let berries: u64 = trees * ${100 + (n % 250)}u64;
        if wet {
            return berries + berries / ${2 + (n % 7)}u64;
        }
        return berries;
    }
`;
  return `program forest.aleo {\n${fill(item, "\n")}}\n`;
}

/** A megabyte of JavaScript. */
export function largeJavaScript(): string {
  const item = (n: number) => `export function harvest${n}(trees, { wet = false } = {}) {
  const ripe = trees.filter((tree) => tree.age > ${3 + (n % 9)});
  const berries = ripe.reduce((sum, tree) => sum + tree.berries, 0);
  return \`plot ${n}: \${wet ? berries * 1.5 : berries}\`;
}
`;
  return fill(item, "\n");
}

/** A megabyte of TSX. */
export function largeTsx(): string {
  const item = (n: number) => `export function Plot${n}({ trees }: { trees: Array<Tree> }) {
  return (
    <ul className="plot" start={${n % 9}}>
      {trees.map((tree: Tree) => <li key={tree.id}>{tree.berries} berries</li>)}
    </ul>
  );
}
`;
  return fill(item, "\n");
}

/** A megabyte of JSON. */
export function largeJson(): string {
  const item = (n: number) => `  {
    "id": ${n},
    "species": "Sorbus ${["aria", "aucuparia", "intermedia"][n % 3]}",
    "position": [${(n * 37) % 90}.25, -${(n * 53) % 180}.5],
    "fruiting": ${n % 4 !== 0}
  }`;
  return `[\n${fill(item, ",\n")}\n]\n`;
}

function fill(item: (number: number) => string, separator: string): string {
  const items: string[] = [];
  for (let length = 0; length < LENGTH; length += items.at(-1)!.length + separator.length) {
    items.push(item(items.length + 1));
  }
  return items.join(separator);
}
