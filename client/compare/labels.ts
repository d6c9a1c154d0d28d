const HEIGHT = 14;
const GAP = 9;
const MARK = 6;

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const overlap = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const within = (a: Box, b: Box) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

/** Puts each point's label beside, above or below it, the earlier ones first. One with no room gets no box. */
export function placeLabels(points: { x: number; y: number; width: number }[], frame: Box): (Box | undefined)[] {
  const taken = points.map(({ x, y }) => ({ left: x - MARK, right: x + MARK, top: y - MARK, bottom: y + MARK }));
  return points.map(({ x, y, width }) => {
    const corners = [
      [x + GAP, y - HEIGHT / 2],
      [x - GAP - width, y - HEIGHT / 2],
      [x - width / 2, y - MARK - HEIGHT - 1],
      [x - width / 2, y + MARK + 1],
    ];
    const box = corners
      .map(([left, top]) => ({ left, top, right: left + width, bottom: top + HEIGHT }))
      .find((box) => within(box, frame) && !taken.some((other) => overlap(box, other)));
    if (box) taken.push(box);
    return box;
  });
}
