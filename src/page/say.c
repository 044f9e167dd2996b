#include "src/page/say.h"

#include "src/page/values.h"
#include <inttypes.h>
#include <stdio.h>

#define CODE_WIDTH 32
#define QUOTED_WIDTH 32

static NumberText digits_text(uint64_t number, bool commas)
{
    NumberText result = {0};
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    char *out = result.text;
    for (int i = 0; i < count; i++) {
        if (commas && i > 0 && (count - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    return result;
}

NumberText number_text(RxCount number)
{
    if (count_is_exact(number))
        return digits_text((uint64_t)number, true);
    NumberText result = {0};
    snprintf(result.text, sizeof result.text, "about %.1Le", number);
    return result;
}

Piece as_styled(Role role, const char *words)
{
    return (Piece){PIECE_TEXT, role, rx_text(words), .width = PAGE_UNLIMITED};
}

Piece as_words(const char *words)
{
    return as_styled(ROLE_PLAIN, words);
}

Piece as_code(RxText text)
{
    return (Piece){PIECE_TEXT, ROLE_CODE, text, .width = CODE_WIDTH};
}

Piece as_whole_code(RxText text)
{
    return (Piece){PIECE_TEXT, ROLE_CODE, text, .width = PAGE_UNLIMITED};
}

Piece as_quoted(RxText text)
{
    return (Piece){PIECE_QUOTED, .text = text, .width = QUOTED_WIDTH};
}

Piece as_number(RxCount number)
{
    return (Piece){PIECE_NUMBER, .number = number};
}

Piece as_count(RxCount number, const char *noun)
{
    return (Piece){PIECE_NUMBER, .text = rx_text(noun), .number = number};
}

Piece as_offset(uint64_t offset)
{
    return (Piece){PIECE_OFFSET, .offset = offset};
}

Piece as_span(RxSpan span)
{
    return (Piece){PIECE_SPAN, .span = span};
}

NumberText offset_text(const Page *page, uint64_t offset)
{
    return digits_text(offset, page->commas);
}

static void add_number(Page *page, const Piece *piece)
{
    page_add(page, piece->role, number_text(piece->number).text);
    const char *noun = piece->text.data;
    if (!noun)
        return;
    int singular = (int)strcspn(noun, "|");
    if (piece->number == 1)
        page_printf(page, piece->role, " %.*s", singular, noun);
    else if (noun[singular])
        page_printf(page, piece->role, " %s", noun + singular + 1);
    else
        page_printf(page, piece->role, " %ss", noun);
}

static void add_piece(Page *page, const Piece *piece)
{
    switch (piece->kind) {
    case PIECE_TEXT:
        page_add_shortened(page, piece->role, piece->text, 0, piece->width);
        break;
    case PIECE_QUOTED:
        page_add_quoted(page, piece->text, piece->width);
        break;
    case PIECE_NUMBER:
        add_number(page, piece);
        break;
    case PIECE_OFFSET:
        page_add(page, piece->role,
                 digits_text(piece->offset, page->commas && piece->role != ROLE_CODE).text);
        break;
    case PIECE_SPAN:
        page_printf(page, piece->role, "%s..%s", offset_text(page, piece->span.start).text,
                    offset_text(page, piece->span.end).text);
        break;
    }
}

static void add_backquote(Page *page, bool needed)
{
    if (needed && !page->coloured)
        page_add(page, ROLE_DIM, "`");
}

void say_pieces(Page *page, const char *sentence, const Piece *pieces, size_t count)
{
    Role role = ROLE_PLAIN;
    size_t used = 0;
    for (const char *at = sentence; *at;) {
        if (*at == '`') {
            role = role == ROLE_PLAIN ? ROLE_CODE : ROLE_PLAIN;
            add_backquote(page, true);
            at++;
        } else if (at[0] == '{' && at[1] == '}' && used < count) {
            Piece piece = pieces[used++];
            if (piece.role == ROLE_PLAIN)
                piece.role = role;
            bool set_off = page->backquotes && piece.role == ROLE_CODE && role != ROLE_CODE;
            add_backquote(page, set_off);
            add_piece(page, &piece);
            add_backquote(page, set_off);
            at += 2;
        } else {
            size_t length = 1 + strcspn(at + 1, "`{");
            page_add_text(page, role, (RxText){at, length}, 0);
            at += length;
        }
    }
}

void say(Page *page, const char *sentence)
{
    say_pieces(page, sentence, NULL, 0);
}

const char *list_separator(size_t index, size_t count, const char *last)
{
    return index == 0 ? "" : index + 1 == count ? last : ", ";
}
