import type { ComponentChildren, VNode } from "preact";

/** Screen readers announce it as it appears. */
export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="notice bad" role="alert">
      {children}
    </p>
  );
}
