/* Criterion reports a pass after a leak unless the sanitizer aborts. */

/* NOLINTBEGIN(bugprone-reserved-identifier): the sanitizer looks for this name. */
const char *__asan_default_options(void);

const char *__asan_default_options(void)
{
    return "abort_on_error=1";
}
/* NOLINTEND(bugprone-reserved-identifier) */
