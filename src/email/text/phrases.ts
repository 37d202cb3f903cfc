// What mail programs write around earlier mail, in the languages that they are most used in.

const anyOf = (...lists: string[]): string => `(?:${lists.join("|")})`;

export const ADDRESS_IN_TEXT =
  /(?<![\p{L}\d._%+=-])[\p{L}\d_][\p{L}\d._%+='-]{0,63}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,8}/u;

/** The word before the date in "On 5 May 2026, Ann wrote:". */
export const ON = anyOf(
  "on|at|le|am|op|el|il|il giorno|em|no dia|den|på|pe|în|dne|dňa|dnia|w dniu|vào|pada|στις|в|у|בתאריך|في|در|เมื่อ|在|於|于",
);

/** "Wrote", where it ends the line. */
export const WROTE_LAST = anyOf(
  "wrote|writes|a écrit|escribió|escreveu|ha scritto|va escriure|a scris|geschreven|yazdı|menulis|đã viết|έγραψε",
  "írta|написал(?:\\(а\\)|а)?|пишет|пише|написав|写道|寫道|작성|のメール|書きました|เขียนว่า|ने लिखा|نوشت",
);

/** "Wrote", where a name or a date may follow it. */
export const WROTE_ANYWHERE = anyOf(
  "schrieb|schreef|skrev|kirjoitti|napisał(?:\\(a\\)|a)?|pisze|napsal(?:\\(a\\)|a)?|napísal|ezt írta|كتب|تمت كتابة|מאת|כתב",
);

export const ORIGINAL_MESSAGE = anyOf(
  "original (?:message|e?mail)|reply message|replied message|ursprüngliche nachricht|original-?nachricht",
  "message d['’]origine|message original|mensaje original|mensagem original|messaggio originale",
  "oorspronkelijk bericht|origineel bericht|ursprungligt meddelande|originalmeddelande|oprindelig meddelelse",
  "opprinnelig melding|alkuperäinen viesti|wiadomość oryginalna|oryginalna wiadomość|původní (?:zpráva|e-mail)",
  "исходное сообщение|原始邮件|原始郵件|回复的原邮件|元のメッセージ|원본 메시지",
);

export const FORWARDED_MESSAGE = anyOf(
  "(?:begin )?forwarded message|(?:anfang der )?weitergeleiteten? nachricht|message transféré",
  "début du message (?:réexpédié|transféré)|(?:inicio del )?mensaje reenviado|(?:inizio )?messaggio inoltrato",
  "(?:início da )?mensagem (?:re)?encaminhada|(?:begin )?doorgestuurd bericht|vidarebefordrat (?:meddelande|mejl)",
  "videresendt (?:meddelelse|melding)|wiadomość przekazana(?: dalej)?|пересылаемое сообщение",
  "начало переадресованного сообщения|转发的?邮件|転送されたメッセージ|転送メッセージ|전달된 메시지",
);

export const FROM = anyOf(
  "from|von|de|da|van|från|fra|od|lähettäjä|feladó|kimden|gönderen|de la|dari|từ|από|от|від|מאת|من|发件人|寄件者|差出人|보낸 ?사람",
);

export const SENT = anyOf(
  "sent|date|gesendet|datum|envoyé(?: le)?|enviad[oa](?: el| em)?|fecha|data|inviato|verzonden|skickat|sendt|dato",
  "gönderildi|elküldve|trimis|dikirim|tanggal|đã gửi|στάλθηκε|ημερομηνία|נשלח|תאריך",
  "wysłano|wysłane|odesláno|lähetetty|tarih|отправлено|дата|надіслано|发送时间|日期|时间|寄件日期|送信日時|日付|보낸 날짜|날짜|تم الإرسال|التاريخ",
);

export const SUBJECT = anyOf(
  "subject|betreff|objet|sujet|asunto|assunto|oggetto|onderwerp|ämne|emne|aihe|temat|předmět|tárgy|konu|subiect|subjek|chủ đề",
  "θέμα|тема|נושא|الموضوع|主题|主旨|件名|제목",
);

export const REPLY_SUBJECT =
  /^(?:\[[^\]]{1,40}\] ?)?(?:re|aw|sv|antw|odp|res|rif|r|ynt|ответ|回复|回覆|答复|답장)(?:\[\d+\])? ?[:：]/i;

export const FORWARD_SUBJECT =
  /^(?:\[[^\]]{1,40}\] ?)?\[?(?:fwd?|wg|tr|rv|enc|i|doorst|vb|vl|pd|ilt|пересл|转发|轉寄|転送|전달) ?[:：]/i;

/** "See my answers below": the earlier mail has new text in it, with nothing to mark it. */
export const ANSWERS_BELOW = new RegExp(
  anyOf(
    "(?:answers?|answered|comments?|responses?|replies|replied|notes|see)\\b.{0,40}\\b(?:below|in-?line|in (?:red|blue|green|bold|caps))\\b",
    "(?:antworten|kommentare|anmerkungen|siehe)\\b.{0,40}\\b(?:unten|im text|in (?:rot|blau))\\b",
    "(?:réponses?|commentaires|voir)\\b.{0,40}\\b(?:ci-dessous|dans le texte|en (?:rouge|bleu))\\b",
    "(?:respuestas|comentarios|respondo|respostas)\\b.{0,40}\\b(?:abajo|abaixo|entre líneas|en (?:rojo|azul))\\b",
    "(?:risposte|antwoorden)\\b.{0,40}\\b(?:sotto|in rosso|hieronder|in het rood)\\b",
  ),
  "i",
);
