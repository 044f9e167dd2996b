/* A question, asked again in the flavor of a programming language. */
#ifndef CODE_TRANSLATION_H
#define CODE_TRANSLATION_H

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "engine/base/error.h"
#include "src/examples/question.h"
#include "src/features/code/target.h"

/* A longer pattern is only written in its own flavor. */
#define TRANSLATION_MAX_PATTERN ((size_t)16 << 10)

typedef enum {
    REMARK_RESPELLED,  /* `from` is written as `to`, which means the same */
    REMARK_NOTE,       /* worth knowing, but the snippet is right for all but rare text */
    REMARK_DIFFERS,    /* it compiles there, but can give another result */
    REMARK_IMPOSSIBLE, /* it cannot be written there */
} RemarkKind;

typedef struct {
    RemarkKind kind;
    RxText from;       /* a piece of the pattern or the template; may be empty */
    RxText to;         /* when it is respelled */
    const char *words; /* otherwise: a sentence, which goes on from `from` if there is one */
    RxText example;    /* a subject that shows a difference, or NULL data */
} Remark;

/* What has become of a capture group. */
typedef struct {
    uint32_t number;
    RxText name; /* empty if it has none, or has lost it */
} GroupFate;

typedef struct {
    const Target *target;
    Question question; /* its replacement is a template of the language's own */
    GroupFate *groups; /* by the original's numbers; NULL if nothing was changed */
    RX_ARRAY(Remark) remarks;
    bool pairs_letters_otherwise; /* one of them says so */
    RxArena arena;
} Translation;

/* The question's pattern compiles. `subject`, which may have NULL data, is among those on which the
 * two are compared. On failure it fills `error`. Free the translation either way. */
bool translate(const Question *question, const Target *target, RxText subject,
               Translation *translation, RxError *error);
void translation_free(Translation *translation);

/* The gravest kind among the remarks; REMARK_RESPELLED if there is none. */
RemarkKind translation_worst(const Translation *translation);

/* ---- Between the files of this folder ---- */

/* Each copies its texts, and adds nothing that has been said already. */
void translation_add(Translation *translation, Remark remark);
void translation_remark(Translation *translation, RemarkKind kind, RxText from, const char *format,
                        ...) RX_PRINTF(4);

/* Sets the replacement. False, with an error, if the original's template is bad. */
bool translate_template(const Question *original, const RxPattern *pattern,
                        Translation *translation, RxError *error);
/* Runs both on many subjects, and remarks on the shortest that tells them apart. */
void translation_verify(const Question *original, const RxPattern *pattern, RxText subject,
                        Translation *translation);

#endif
