#include "src/input/digits.h"

#include <unicode/uchar.h>

size_t input_digits(RxText text, size_t *at, uint32_t base, size_t most, uint32_t *value)
{
    size_t count = 0;
    for (*value = 0; count < most && *at < text.length; count++, ++*at) {
        int32_t digit = u_digit((uint8_t)text.data[*at], (int8_t)base);
        if (digit < 0)
            break;
        if (*value <= UCHAR_MAX_VALUE)
            *value = *value * base + (uint32_t)digit;
    }
    return count;
}

bool input_is_character(uint32_t code)
{
    return code <= UCHAR_MAX_VALUE && !U_IS_SURROGATE(code);
}
