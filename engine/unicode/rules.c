#include "engine/unicode/rules.h"

#define IN(c, first, last) ((c) >= (first) && (c) <= (last))
#define IS_LOWER(c) IN(c, 'a', 'z')
#define IS_UPPER(c) IN(c, 'A', 'Z')
#define IS_ALPHA(c) (IS_LOWER(c) || IS_UPPER(c))
#define IS_DIGIT(c) IN(c, '0', '9')
#define IS_GRAPH(c) IN(c, '!', '~')

#define TYPES(c)                                                                                  \
    (IS_ALPHA(c) * RX_CTYPE_ALPHA | IS_DIGIT(c) * RX_CTYPE_DIGIT | IS_LOWER(c) * RX_CTYPE_LOWER | \
     IS_UPPER(c) * RX_CTYPE_UPPER | (IN(c, '\t', '\r') || (c) == ' ') * RX_CTYPE_SPACE |          \
     (IS_GRAPH(c) && !IS_ALPHA(c) && !IS_DIGIT(c)) * RX_CTYPE_PUNCT |                             \
     IS_GRAPH(c) * RX_CTYPE_GRAPH | IN(c, ' ', '~') * RX_CTYPE_PRINT |                            \
     ((c) < ' ' || (c) == 0x7F) * RX_CTYPE_CNTRL |                                                \
     (IS_DIGIT(c) || IN(c, 'a', 'f') || IN(c, 'A', 'F')) * RX_CTYPE_XDIGIT)
#define OTHER_CASE(c) ((c) ^ IS_ALPHA(c) << 5)

#define EACH_4(f, c) f(c), f((c) + 1), f((c) + 2), f((c) + 3)
#define EACH_16(f, c) EACH_4(f, c), EACH_4(f, (c) + 4), EACH_4(f, (c) + 8), EACH_4(f, (c) + 12)
#define EACH_64(f, c) \
    EACH_16(f, c), EACH_16(f, (c) + 16), EACH_16(f, (c) + 32), EACH_16(f, (c) + 48)

const RxCharTables *rx_ascii_tables(void)
{
    static const RxCharTables tables = {
        .types = {EACH_64(TYPES, 0), EACH_64(TYPES, 64)},
        .other_case = {EACH_64(OTHER_CASE, 0), EACH_64(OTHER_CASE, 64), EACH_64(OTHER_CASE, 128),
                       EACH_64(OTHER_CASE, 192)},
    };
    return &tables;
}
