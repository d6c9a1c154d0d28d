import { Link } from '../parts/link.js';
import { withTopic } from '../place.js';
import { colourOf, type Item } from '../tree/model.js';

export const TopicChip = ({ item }: { item: Item }) => (
  <Link class="topic-chip" to={withTopic(item.id)} style={colourOf(item)}>
    <span class="dot" />
    <span>{item.label}</span>
  </Link>
);
