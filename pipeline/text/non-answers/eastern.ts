import type { WordList } from './word-list.js';

export const POLISH: WordList = {
  nothing: 'nic brak żadne żadnych nie_mam nie_ma nie_dotyczy n/d jak_wyżej j.w jw patrz_wyżej trudno_powiedzieć',
  no: 'nie',
  not: 'bez',
  modal: 'mogę chcę wolę',
  remark: `komentarza komentarzy uwag uwagi zastrzeżeń skarg zdania pojęcia pomysłu pomysłów sugestii problemów opinii
    odpowiedzi powiedzieć narzekam narzekać`,
  know: 'wiem pamiętam pewien pewna przychodzi do_głowy',
  add: 'dodania dodać zmiany',
  everything: 'wszystko',
  fine: 'dobrze ok w_porządku',
  praise: 'super świetnie',
  thanks: 'dziękuję dzięki',
  glue: 'mi do jest było jestem mam więcej',
  aside: 'raczej bardzo na_razie obecnie szczególnego chyba',
};

export const RUSSIAN: WordList = {
  nothing: 'ничего нечего никаких нету хз н/д затрудняюсь см_выше смотри_выше не_особо отсутствуют',
  no: 'нет',
  not: 'не без',
  modal: 'могу хочу',
  remark: `комментариев комментария замечаний жалоб претензий нареканий предложений пожеланий проблем вопросов идей
    мнения понятия ответа ответить отвечать сказать`,
  know: 'знаю помню уверен уверена применимо придумать приходит в_голову на_ум',
  add: 'добавить менять улучшать',
  everything: 'всё',
  fine: 'хорошо нормально ок устраивает в_порядке',
  praise: 'отлично супер',
  thanks: 'спасибо',
  glue: 'я у меня мне имею было больше',
  aside: 'пока очень вообще особенного особых абсолютно даже',
};

export const TURKISH: WordList = {
  nothing: 'yok yoktur hiç hiçbiri hiçbir bilmiyorum bilmem yorumsuz fikrim_yok yukarıdaki_gibi kararsızım',
  no: 'hayır',
  not: 'değil değilim gelmiyor istemiyorum',
  remark: 'yorum yorumum şikayet şikayetim sorun sorunum problem öneri önerim fikir fikrim cevap görüşüm',
  know: 'emin aklıma geçerli',
  add: 'ekleyecek söyleyecek eklemek söylemek istediğim',
  anything: 'bir_şey birşey bir_şeyim şey',
  everything: 'her_şey herşey',
  fine: 'iyi yolunda tamam',
  praise: 'güzel harika mükemmel',
  thanks: 'teşekkürler teşekkür_ederim',
  glue: 'bir herhangi başka benim',
  aside: 'çok şu_an şu_anda şimdilik pek',
};

export const ARABIC: WordList = {
  nothing: 'لا_شيء لاشيء لا_شي لاشي ولا_شي لا_يوجد لايوجد لا_توجد لا_ينطبق مافي ما_في مفيش انظر_أعلاه',
  no: 'لا كلا',
  not: 'ليس ليست لست ما بدون بلا غير',
  remark: 'تعليق تعليقات شكوى شكاوى ملاحظات ملاحظة اقتراحات اقتراح مشكلة مشاكل فكرة رأي إجابة',
  know: 'أعرف أعلم أدري أتذكر متأكد متأكدة متأكدا',
  add: 'أضيفه لإضافته يذكر',
  anything: 'شيء شي أي',
  everything: 'كل_شيء كل_شي كله',
  fine: 'جيد تمام بخير',
  praise: 'ممتاز رائع',
  thanks: 'شكرا',
  glue: 'لدي عندي هناك أنا آخر أخرى',
  aside: 'حاليا جدا الآن',
};

export const HINDI: WordList = {
  nothing: 'ऊपर_देखें',
  no: 'नहीं नही ना nahi nahin',
  modal: 'सकता सकती सकते',
  remark: 'टिप्पणी शिकायत सुझाव समस्या दिक्कत राय जवाब विचार कहना कह shikayat',
  know: 'पता मालूम जानता जानती याद लागू pata malum',
  anything: 'कुछ कोई kuch kuchh koi',
  everything: 'सब सब_कुछ sab sab_kuch',
  fine: 'ठीक अच्छा theek thik',
  praise: 'बढ़िया',
  thanks: 'धन्यवाद शुक्रिया',
  glue: 'मुझे मैं मेरी है हैं था और होता mujhe hai',
  aside: 'भी अभी खास बहुत जी bhi khas',
};

export const JAPANESE: WordList = {
  nothing: `なし 無し ナシ ない 無い ありません 有りません ございません わからない 分からない わかりません 分かりません
    思いつかない 思いつきません 思い付かない 思い浮かばない 思い当たらない 思い当たりません 知らない 知りません 不明
    ノーコメント 同上 上記参照 上記の通り 無回答 未回答 別に 該当しない`,
  no: 'いいえ',
  remark: 'コメント 意見 不満 問題 要望 苦情 感想 該当 改善点 回答 特記事項 言うこと 気になる点',
  anything: '何も なにも',
  thanks: 'ありがとうございます ありがとうございました',
  glue: 'は が も です と思います',
  aside: '特に とくに 特 今のところ 今は 現在 よく あまり',
};

export const CHINESE: WordList = {
  nothing: `无 無 没 沒 没有 沒有 暂无 暫無 不知道 不清楚 不确定 不確定 不适用 不適用 想不到 想不出 想不起来 同上 见上 見上
    无可奉告 無可奉告 不予置评 不好说 不好說`,
  remark: '意见 意見 建议 建議 评论 評論 问题 問題 投诉 投訴 想法 看法 不满 不滿 补充 補充 说 說',
  anything: '什么 什麼 啥 任何',
  everything: '一切 都',
  fine: '好 还好 還好 正常',
  thanks: '谢谢 謝謝',
  glue: '我 的 了 要 可 其他 其它 别的 也',
  aside: '暂时 暫時 目前 特别 特別 很 挺 啊 吧',
};

export const KOREAN: WordList = {
  nothing: `없음 없다 없어요 없어 없습니다 없네요 없었습니다 모름 몰라요 몰라 모르겠음 모르겠다 모르겠어요 모르겠습니다
    노코멘트 무응답 위와_같음 위와_동일 상동 글쎄요 생각나지_않습니다 생각_안_남`,
  no: '아니요 아니오',
  remark: '의견 불만 문제 건의 해당 할_말 코멘트 개선점 생각나는 특이',
  anything: '아무것도',
  thanks: '감사합니다 고맙습니다',
  glue: '사항 이 가 은 는 것 게 점',
  aside: '딱히 특별히 특별한 별로 별다른 잘 아직 전혀',
};
