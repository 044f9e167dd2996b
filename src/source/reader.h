/* The state of reading one text. It goes through four layers:
 *
 *   lex/      text to tokens
 *   literal/  a token to the string that it stands for, with the origin of each byte
 *   flow/     an expression to its value, through the names that it mentions
 *   calls/    the calls that take a pattern, and which pattern each one takes
 *
 * A function that cannot give a value leaves the reason in `problem`, and returns false. */
#ifndef SOURCE_READER_H
#define SOURCE_READER_H

#include "src/base/buffer.h"
#include "src/input/words.h"
#include "src/source/languages.h"

typedef struct {
    RxError error; /* its span is the culprit */
    const char *reason;
    bool is_fault; /* as a SourceSkip's */
} Problem;

/* What an import calls the regex library, or one of its members. */
typedef struct {
    RxText name;     /* * for all of its members */
    RxText member;   /* empty for the library itself */
    bool is_foreign; /* it has the same calls as the language's own, but another engine */
} Import;

typedef struct {
    const Language *language;
    Tokens *tokens;
    bool is_pasted;
    Problem problem;
    size_t fuel;    /* the work that is left; it keeps the time linear in the text */
    uint32_t depth; /* of values within values */
    RX_ARRAY(Import) imports;
    RX_ARRAY(uint32_t) pragmas; /* the strings after Perl's `use re` */
    struct Names *names;        /* made when first needed */
    bool *is_followed; /* for each token: a value that ends here was followed from a call */
    bool *is_part;     /* for each token: it is in a value that goes into a longer string */
} Reader;

static inline bool reader_is(const Reader *reader, SourceLanguage language)
{
    return reader->language->id == language;
}

static inline RxText reader_text(const Reader *reader, RxSpan span)
{
    return rx_text_slice(reader->tokens->text, span);
}

/* Each sets the problem, and returns false. A fault is code that the language itself refuses. */
bool reader_fault(Reader *reader, RxSpan culprit, const char *format, ...) RX_PRINTF(3);
bool reader_decline(Reader *reader, RxSpan culprit, const char *reason, const char *format, ...)
    RX_PRINTF(4);
bool reader_unknown(Reader *reader, RxSpan culprit);

/* For work that goes on regardless: the next reader_spend will fail. */
static inline void reader_charge(Reader *reader, size_t work)
{
    reader->fuel -= RX_MIN(work, reader->fuel);
}

/* False, with a problem at `where`, when the fuel has run out. */
bool reader_spend(Reader *reader, size_t work, RxSpan where);
/* Goes one value deeper, if it may. Follow a success with reader_leave. */
bool reader_enter(Reader *reader, Range range);
void reader_leave(Reader *reader);

/* Adds a sentence and a line break, unless it is there or there are many. */
void notes_add(Buffer *notes, const char *format, ...) RX_PRINTF(2);

#endif
