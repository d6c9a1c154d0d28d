export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const [LABEL_HEIGHT, MOST_LABELS] = [13, 80];
/** How far a label may stand from its point, the nearest first. */
const REACHES = [8, 20, 34, 50, 70, 95, 125];
const ANGLES = [0, 180, -90, 90, -35, 35, -145, 145, -65, 65, -115, 115, -18, 18, -162, 162, -50, 50, -130, 130].map(
  (degrees) => (degrees * Math.PI) / 180,
);

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Gives each label, in order, the nearest free place by its point. One that finds none is undefined. */
export function placeLabels(labels: { x: number; y: number; width: number }[], within: Box, obstacles: Box[]) {
  const taken = labels.map(({ x, y }) => ({ x: x - 5, y: y - 5, width: 10, height: 10 }));
  const isFree = (box: Box) =>
    box.x >= within.x &&
    box.y >= within.y &&
    box.x + box.width <= within.x + within.width &&
    box.y + box.height <= within.y + within.height &&
    !obstacles.some((other) => overlap(box, other)) &&
    !taken.some((other) => overlap(box, other));
  const place = ({ x, y, width }: (typeof labels)[number], mayCross: boolean) => {
    for (const reach of REACHES) {
      for (const angle of ANGLES) {
        const [across, down] = [Math.round(10 * Math.cos(angle)) / 10, Math.sin(angle)];
        const end = { x: x + reach * across, y: y + reach * down };
        const side = Math.sign(across);
        const box = {
          x: end.x + ((side - 1) * width) / 2,
          y: end.y + ((side ? 0 : Math.sign(down)) - 1) * (LABEL_HEIGHT / 2),
          width,
          height: LABEL_HEIGHT,
        };
        // The line to a far label, as specks, should cross no other label or point.
        const leader = Array.from({ length: Math.floor((reach - REACHES[0]) / 3) }, (_, step) => {
          const along = REACHES[0] + 3 * step;
          return { x: x + along * across - 1, y: y + along * down - 1, width: 2, height: 2 };
        });
        if (!isFree(box) || (!mayCross && leader.some((speck) => taken.some((other) => overlap(speck, other)))))
          continue;
        taken.push(box, ...leader);
        return { end, side, middle: box.y + LABEL_HEIGHT / 2, isFar: reach > REACHES[0] };
      }
    }
    return undefined;
  };
  return labels
    .slice(0, MOST_LABELS)
    .map((label) => place(label, false))
    .map((found, at) => found ?? place(labels[at], true));
}
