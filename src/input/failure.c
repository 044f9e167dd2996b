#include "src/input/failure.h"

#include "engine/base/array.h"

bool input_fail_too_large(RxError *error, const char *what, size_t limit, const char *kind)
{
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB"};
    size_t unit = 0;
    for (; limit % 1024 == 0 && unit + 1 < RX_COUNT_OF(units); limit /= 1024)
        unit++;
    return input_fail(error, "%s is too long: the limit for %s is %zu %s", what, kind, limit,
                      units[unit]);
}
