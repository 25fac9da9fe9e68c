// A component that is drawn again only when one of its props changes. A step changes a few of the
// graph's hundreds of shapes, and the rest should cost nothing.

import { Component, type ComponentChildren, type ComponentClass } from "preact";

export function memo<Props extends object>(
  draw: (props: Props) => ComponentChildren,
): ComponentClass<Props> {
  return class extends Component<Props> {
    override shouldComponentUpdate(next: Props): boolean {
      const now: Props = this.props;
      return (Object.keys(next) as (keyof Props)[]).some((key) => next[key] !== now[key]);
    }

    render(props: Props): ComponentChildren {
      return draw(props);
    }
  };
}
