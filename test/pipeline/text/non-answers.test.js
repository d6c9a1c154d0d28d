import { expect, test } from 'vitest';
import { isNonAnswer } from '../../../pipeline/text/non-answers/non-answers.js';

const each = (texts) => texts.split(/\s*[|\n]\s*/);

test.each([
  ['codes', 'n/a | N.A. | #N/A | NULL | -99 | -9.0 | 999 | - | ... | ??? | xxx | idk | Pass | No answer'],
  [
    'English',
    `No | NONE!! | no comment | No complaints at all | I have no complaints | Not applicable | See above | Not provided
    Can’t think of anything | Nothing I can think of | Not sure | dont know | Prefer not to say | No thanks | All fine
    I have nothing further to add, thank you | Sorry, no idea | Nope it's all great | It couldn't be better
    I wouldn't change a thing | No, I don't have any suggestions right now`,
  ],
  ['Spanish', 'Nada | Sin comentarios | No sé | no se me ocurre nada | Ninguna queja, gracias | NS/NC | Todo bien'],
  ['French', "Rien à signaler | R.A.S. | Je ne sais pas | Pas de commentaire | Aucune idée | Je n'ai rien à ajouter"],
  ['German', 'Keine Angabe | k.A. | Weiß nicht | Mir fällt nichts ein | Kein Kommentar | Nein, danke | s.o.'],
  ['Italian', 'Niente da aggiungere | Non lo so | Nessun commento | Non mi viene in mente nulla'],
  ['Portuguese', 'Nada a declarar | Não sei | nao tenho reclamacoes | Sem comentários'],
  ['Dutch', 'n.v.t. | Geen opmerkingen | Ik weet het niet | Kan niets bedenken'],
  ['Swedish', 'Vet ej | Inga kommentarer | Inget att tillägga | Kommer inte på något'],
  ['Polish', 'Brak uwag | Nie wiem | Nie mam zdania | Nic nie przychodzi mi do głowy'],
  ['Russian', 'Нет | Не знаю | Без комментариев | Жалоб нет | Затрудняюсь ответить | См. выше'],
  ['Turkish', 'Yok | Yorum yok | BİLMİYORUM | Aklıma bir şey gelmiyor | Şikayetim yok'],
  ['Arabic', 'لا يوجد | لا تعليق | لا اعرف | ليس لدي أي ملاحظات، شكراً'],
  ['Hindi', 'कुछ नहीं | पता नहीं | कोई शिकायत नहीं है। | kuch nahi'],
  ['Japanese', '特になし | 特にありません。 | わかりません | 不満はないです | ノーコメント'],
  ['Chinese', '无 | 没有意见 | 不知道 | 暂时没有什么建议，谢谢 | 沒有'],
  ['Korean', '없음 | 딱히 없습니다 | 잘 모르겠어요 | 해당사항 없음'],
])('non-answers: %s', (_, texts) => {
  expect(each(texts).filter((text) => !isNonAnswer(text))).toEqual([]);
});

test.each([
  ['one real word', 'parking | Excellent | good | Complaints | Yes | everything | 42 | 👍 | Parkplatz | 駐車場 | 주차'],
  [
    'going on to say something',
    `No complaints, but the lift is slow | Nothing except the price | Not sure where to park | None of the links work
    No, I have a complaint | no I have a complaint | Nada, pero el café es caro | 没有停车位 | 駐車場がない | Нет парковки`,
  ],
  [
    'a verdict in the same few words',
    `Not good | no good | Nothing was good | Not all good | I don't think it was good | Could be better | Not better
    They did nothing | Nothing to do | They have no idea | Nothing has changed | I can't do anything | Not happy at all
    No response to my complaint | Questions not answered | Not sure about the changes | I need a pass | No feedback provided
    I cannot add a comment | No está bien | Nicht gut | Pas bien | 不好 | 没有问题吗 | Не хорошо`,
  ],
])('answers: %s', (_, texts) => {
  expect(each(texts).filter(isNonAnswer)).toEqual([]);
});

test('a blank is no non-answer, and nor is a long text', () => {
  expect(['', ' \n', 'no comment '.repeat(50)].map(isNonAnswer)).toEqual([false, false, false]);
});
