/* Time that only goes forward, from no particular start. */
#ifndef BASE_CLOCK_H
#define BASE_CLOCK_H

#include <stdint.h>

int64_t clock_milliseconds(void);

#endif
