/* Steering a match from C. The hook accepts a number only if it fits in a byte, which makes the
 * pattern find real IPv4 addresses; a second hook follows a match step by step.
 *
 *     cc callouts.c $(pkg-config --cflags --libs rxdbg) && ./a.out [SUBJECT] */
#include <rxdbg.h>
#include <stdio.h>
#include <string.h>

static const char PATTERN[] = "\\b(?:(\\d{1,3})(?C\"byte\")(?:\\.|\\b)){4}";

static RxHookAction check_byte(const RxStep *step, void *data)
{
    const char *subject = data;
    unsigned value = 0;
    for (uint32_t at = step->captures[1].start; at < step->captures[1].end; at++)
        value = 10 * value + (unsigned)(subject[at] - '0');
    if (value <= 255)
        return RX_HOOK_CONTINUE;
    printf("callout \"%.*s\" refuses %u\n", (int)step->callout_text.length, step->callout_text.data,
           value);
    return RX_HOOK_FAIL;
}

static RxHookAction show_first_steps(const RxStep *step, void *data)
{
    (void)data;
    printf("step %u: %-8s %.*s at %u\n", (unsigned)step->number, rx_step_kind_name(step->kind),
           (int)(step->span.end - step->span.start), PATTERN + step->span.start, step->pos);
    return step->number < 5 ? RX_HOOK_CONTINUE : RX_HOOK_ABORT;
}

static RxStatus find_all(const RxPattern *pattern, const char *subject, RxSearch search)
{
    RxError error;
    RxMatcher *matcher =
        rx_matcher_new(pattern, (RxText){subject, strlen(subject)}, &search, &error);
    if (!matcher)
        return error.status;
    RxMatch match;
    RxStatus status;
    while ((status = rx_matcher_next(matcher, &match, &error)) == RX_OK)
        printf("found %.*s\n", (int)(match.groups[0].end - match.groups[0].start),
               subject + match.groups[0].start);
    rx_matcher_free(matcher);
    return status;
}

int main(int argc, char **argv)
{
    char *subject = argc > 1 ? argv[1] : "10.0.0.300 is wrong, 192.168.1.20 is right";
    RxError error;
    RxPattern *pattern = rx_compile((RxText){PATTERN, strlen(PATTERN)}, NULL, &error);
    if (!pattern) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    RxStatus status =
        find_all(pattern, subject, (RxSearch){.hook = check_byte, .hook_data = subject});
    find_all(pattern, subject, (RxSearch){.hook = show_first_steps, .hook_every_step = true});
    rx_pattern_free(pattern);
    return status == RX_NO_MATCH ? 0 : 1;
}
