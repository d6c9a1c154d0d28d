import { expect, test } from 'vitest';
import { splitClauses } from '../../../pipeline/text/clauses.js';

const WRAPPED = 'The nurses on the second floor of the east wing were very';

test.each([
  ['en', 'Good food, slow service. Dear but clean', ['Good food', 'slow service', 'Dear', 'clean']],
  ['en', 'It cost 1,200.50 at 10:30 in node.js', ['It cost 1,200.50 at 10:30 in node.js']],
  ['en', 'A sandwich with butter at check-in', ['A sandwich with butter at check-in']],
  ['en', 'Rooms for 2, parking for 1', ['Rooms for 2', 'parking for 1']],
  ['en', '1. Parking\r\n2. Food - cold', ['Parking', 'Food', 'cold']],
  ['en', `${WRAPPED}\nkind`, [`${WRAPPED} kind`]],
  ['en', 'The men waited', ['The men waited']],
  ['en', ' ... ', []],
  ['sv', 'God mat men dyr', ['God mat', 'dyr']],
  ['de', 'Das Essen war gut, aber teuer und kalt', ['Das Essen war gut', 'teuer', 'kalt']],
  ['fr', 'Bon repas mais service lent', ['Bon repas', 'service lent']],
  ['es', 'Buena comida pero cara y fría', ['Buena comida', 'cara', 'fría']],
  ['ru', 'Еда вкусная но дорогая', ['Еда вкусная', 'дорогая']],
  ['ar', 'الطعام لذيذ، الخدمة بطيئة لكن السعر جيد', ['الطعام لذيذ', 'الخدمة بطيئة', 'السعر جيد']],
  ['hi', 'खाना अच्छा था लेकिन सेवा धीमी थी।', ['खाना अच्छा था', 'सेवा धीमी थी']],
  ['zh', '菜很好吃但是服务很慢，价格太贵。', ['菜很好吃', '服务很慢', '价格太贵']],
  ['ja', '料理は美味しいですが接客が遅い。値段も高い', ['料理は美味しいです', '接客が遅い', '値段も高い']],
  ['ko', '음식은 맛있지만 서비스가 느려요', ['음식은 맛있', '서비스가 느려요']],
  ['th', 'อาหารอร่อยแต่บริการช้า', ['อาหารอร่อย', 'บริการช้า']],
  ['th', 'ร้านตกแต่งสวย', ['ร้านตกแต่งสวย']],
  ['sw', 'Chakula kizuri; huduma polepole', ['Chakula kizuri', 'huduma polepole']],
])('%s: %j', (language, text, clauses) => {
  expect(splitClauses(text, language)).toEqual(clauses);
});
