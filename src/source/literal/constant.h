/* A string that the program makes, with the place where each of its bytes is written. */
#ifndef SOURCE_LITERAL_CONSTANT_H
#define SOURCE_LITERAL_CONSTANT_H

#include "src/source/reader.h"

typedef struct {
    RxSpan span;      /* a character or an escape */
    uint32_t literal; /* the token that it is in; 0 if that is no literal */
} Origin;

/* Zero it before use. */
typedef struct {
    Buffer text;
    RX_ARRAY(Origin) origins;
    uint32_t first;   /* its first literal */
    bool is_bytes;    /* Python's b"" */
    bool has_names;   /* a part of it is defined elsewhere */
    bool is_computed; /* by a function, such as join */
    Buffer notes;
} Constant;

void constant_add(Constant *constant, RxText text, Origin origin);
void constant_add_byte(Constant *constant, char byte, Origin origin);
void constant_add_part(Constant *constant, const Constant *from, RxSpan part);
/* Takes over what is known of `from`, but none of its text. */
void constant_inherit(Constant *constant, const Constant *from);
/* Keeps only that part of the text. */
void constant_trim(Constant *constant, RxSpan part);
void constant_free(Constant *constant);

static inline RxSpan constant_whole(const Constant *constant)
{
    return (RxSpan){0, (uint32_t)constant->text.length};
}

/* Where a part that is not empty is written, as far as it stays in one literal. */
RxSpan constant_origin(const Constant *constant, RxSpan part);

#endif
