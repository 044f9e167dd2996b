/* pcre2_count interpreter|jit|callouts PATTERN FILE: the least that a program built on PCRE2 must
 * do to count the matches in a file. The pattern must not match the empty string. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <fcntl.h>
#include <pcre2.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

static int do_nothing(pcre2_callout_block *block, void *data)
{
    (void)block;
    (void)data;
    return 0;
}

static int count_matches(pcre2_code *code, bool use_jit, PCRE2_SPTR text, size_t length)
{
    pcre2_match_data *match = pcre2_match_data_create_from_pattern(code, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    pcre2_set_callout(context, do_nothing, NULL);
    pcre2_set_match_limit(context, UINT32_MAX);
    if (use_jit)
        pcre2_jit_stack_assign(context, NULL, pcre2_jit_stack_create(1 << 16, 1 << 28, NULL));
    const size_t *span = pcre2_get_ovector_pointer(match);
    size_t count = 0;
    int result;
    for (size_t at = 0; (result = (use_jit ? pcre2_jit_match : pcre2_match)(code, text, length, at,
                                                                            0, match, context)) > 0;
         at = span[1])
        count++;
    printf("%zu\n", count);
    return result == PCRE2_ERROR_NOMATCH ? 0 : 2;
}

int main(int count, char **arguments)
{
    struct stat info;
    int file = count == 4 ? open(arguments[3], O_RDONLY) : -1;
    if (file < 0 || fstat(file, &info) != 0)
        return 2;
    int error;
    size_t offset;
    bool use_jit = strcmp(arguments[1], "jit") == 0;
    uint32_t options = strcmp(arguments[1], "callouts") == 0
                           ? PCRE2_AUTO_CALLOUT | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS |
                                 PCRE2_NO_DOTSTAR_ANCHOR
                           : 0;
    const void *text = mmap(NULL, (size_t)info.st_size, PROT_READ, MAP_PRIVATE, file, 0);
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)arguments[2], PCRE2_ZERO_TERMINATED, options,
                                     &error, &offset, NULL);
    if (text == MAP_FAILED || !code ||
        (use_jit && pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) != 0))
        return 2;
    return count_matches(code, use_jit, text, (size_t)info.st_size);
}
