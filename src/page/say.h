/* Sentences with the user's text and numbers in them. Each {} takes the next piece, and what stands
 * between backquotes in the sentence itself is shown as code, with them unless it has colour:
 *
 *     SAY(page, "{} gives back {}", as_code(item), as_quoted(text));
 */
#ifndef PAGE_SAY_H
#define PAGE_SAY_H

#include "src/page/page.h"

typedef struct {
    char text[48];
} NumberText;

/* "1,234,567"; past the last exact count, "about 2.9e+31". */
NumberText number_text(RxCount number);
/* An offset or a step's number: exact, and with commas if the page wants them there. */
NumberText offset_text(const Page *page, uint64_t offset);

typedef struct {
    enum {
        PIECE_TEXT,
        PIECE_QUOTED,
        PIECE_NUMBER,
        PIECE_OFFSET,
        PIECE_SPAN
    } kind;
    Role role;
    RxText text;
    size_t width;
    RxCount number;
    uint64_t offset;
    RxSpan span;
} Piece;

Piece as_words(const char *words);
Piece as_styled(Role role, const char *words);
/* A piece of a pattern, or a subject's text in quotes; both are shortened when long. */
Piece as_code(RxText text);
Piece as_quoted(RxText text);
/* A pattern or command that the reader may copy, so it is never shortened. */
Piece as_whole_code(RxText text);
Piece as_number(RxCount number);
/* "1 step", "2 steps". A noun with another plural gives both: "match|matches". */
Piece as_count(RxCount number, const char *noun);
/* As offset_text writes it; inside backquotes, always without commas. */
Piece as_offset(uint64_t offset);
/* "3..7" */
Piece as_span(RxSpan span);

/* Adds to the open line. */
#define SAY(page, sentence, ...)                       \
    say_pieces(page, sentence, (Piece[]){__VA_ARGS__}, \
               sizeof((Piece[]){__VA_ARGS__}) / sizeof(Piece))
void say(Page *page, const char *sentence);
void say_pieces(Page *page, const char *sentence, const Piece *pieces, size_t count);

/* What goes before item `index` of `count` in "a, b and c"; `last` is " and " or " or ". */
const char *list_separator(size_t index, size_t count, const char *last);

#endif
