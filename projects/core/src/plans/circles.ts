/**
 * Splits a graph into its strongly connected components: the largest sets of nodes that all lead to each other. A
 * component comes after all those that it leads to. It keeps its own stack, since a graph may be thousands deep.
 */
export function componentsOf<Node>(nodes: Iterable<Node>, successorsOf: (node: Node) => readonly Node[]): Node[][] {
  const components: Node[][] = [];
  /** The nodes that were met and are in no component yet. */
  const open: Node[] = [];
  /** Each node's place in `open`, or `Infinity` once it has left. */
  const places = new Map<Node, number>();
  const path: { node: Node; next: number; lowest: number }[] = [];

  const enter = (node: Node): void => {
    places.set(node, open.length);
    path.push({ node, next: 0, lowest: open.length });
    open.push(node);
  };

  for (const root of nodes) {
    if (!places.has(root)) enter(root);
    while (path.length) {
      const step = path[path.length - 1];
      const successor = successorsOf(step.node)[step.next];
      if (successor && !places.has(successor)) {
        enter(successor);
      } else if (successor) {
        step.lowest = Math.min(step.lowest, places.get(successor)!);
        step.next++;
      } else {
        path.pop();
        if (step.lowest < places.get(step.node)!) {
          places.set(step.node, step.lowest);
          continue;
        }
        const component = open.splice(step.lowest);
        for (const node of component) places.set(node, Infinity);
        components.push(component);
      }
    }
  }
  return components;
}
