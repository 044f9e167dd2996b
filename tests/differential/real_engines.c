/* The system's libpcre2 and libpcre, each searching for all matches the way its manual shows. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>
#ifdef HAVE_PCRE1
#include <pcre.h>
#endif

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "tests/differential/answer.h"

#define MATCH_LIMIT 20000
#define DEPTH_LIMIT 500

#ifdef HAVE_PCRE1
#define OLD(name) PCRE_##name
#else
#define OLD(name) 0
#endif
#define SHARED(name) RX_##name, PCRE2_##name, OLD(name)

static const struct {
    RxOptionSet ours;
    uint32_t pcre2, pcre1;
} options[] = {
    {SHARED(CASELESS)},
    {SHARED(MULTILINE)},
    {SHARED(DOTALL)},
    {SHARED(EXTENDED)},
    {SHARED(UNGREEDY)},
    {SHARED(DOLLAR_ENDONLY)},
    {SHARED(UCP)},
    {SHARED(ANCHORED)},
    {SHARED(FIRSTLINE)},
    {SHARED(NOTBOL)},
    {SHARED(NOTEOL)},
    {SHARED(NOTEMPTY)},
    {SHARED(NOTEMPTY_ATSTART)},
    {SHARED(NO_START_OPTIMIZE)},
    {SHARED(NO_AUTO_POSSESS)},
    {RX_UTF, PCRE2_UTF, OLD(UTF8)},
    {RX_ENDANCHORED, PCRE2_ENDANCHORED, 0},
    {RX_NO_DOTSTAR_ANCHOR, PCRE2_NO_DOTSTAR_ANCHOR, 0},
};

static const RxOptionSet match_options = RX_NOTBOL | RX_NOTEOL | RX_NOTEMPTY | RX_NOTEMPTY_ATSTART;
static const RxSpan unset = {RX_UNSET, RX_UNSET};

static uint32_t translate(RxOptionSet ours, bool for_pcre2)
{
    uint32_t theirs = 0;
    for (size_t i = 0; i < RX_COUNT_OF(options); i++)
        if (ours & options[i].ours)
            theirs |= for_pcre2 ? options[i].pcre2 : options[i].pcre1;
    return theirs;
}

/* Notes a match that a search from `*at` found, and moves on; false if the searching is over. */
static bool take_match(Answer *answer, const RxSpan *groups, uint32_t count, size_t length,
                       uint32_t *at)
{
    RxSpan whole = groups[0];
    answer_add_match(answer, groups, count);
    answer->gave_up = whole.start > whole.end || (whole.start != whole.end && whole.end <= *at);
    *at = whole.end;
    return !answer->gave_up && whole.start != length;
}

static void search_pcre2(Answer *answer, const pcre2_code *code, const GeneratedCase *generated)
{
    pcre2_match_data *data = pcre2_match_data_create_from_pattern(code, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    pcre2_set_match_limit(context, MATCH_LIMIT);
    const PCRE2_SIZE *ends = pcre2_get_ovector_pointer(data);
    uint32_t count = RX_MIN(pcre2_get_ovector_count(data), MAX_GROUPS), at = generated->offset;
    size_t length = strlen(generated->subject);
    RxSpan groups[MAX_GROUPS] = {{0}};
    for (uint32_t retry = 0, round = 0;; round++) {
        int set =
            pcre2_match(code, (PCRE2_SPTR)generated->subject, length, at,
                        translate(generated->options & match_options, true) | retry, data, context);
        answer->gave_up = set < PCRE2_ERROR_NOMATCH || round > 2 * length + 2;
        if (round == 0 && !answer->gave_up && pcre2_get_mark(data))
            answer_add_mark(answer, rx_text((const char *)pcre2_get_mark(data)));
        if (set < 0 || answer->gave_up)
            break;
        for (size_t i = 0; i < count; i++)
            groups[i] =
                (int)i < set ? (RxSpan){(uint32_t)ends[2 * i], (uint32_t)ends[2 * i + 1]} : unset;
        if (!take_match(answer, groups, count, length, &at))
            break;
        retry = groups[0].start == at ? PCRE2_NOTEMPTY_ATSTART : 0;
    }
    pcre2_match_context_free(context);
    pcre2_match_data_free(data);
}

Answer ask_pcre2(const GeneratedCase *generated)
{
    static const uint32_t newlines[] = {PCRE2_NEWLINE_LF, PCRE2_NEWLINE_CR, PCRE2_NEWLINE_CRLF,
                                        PCRE2_NEWLINE_ANYCRLF, PCRE2_NEWLINE_ANY};
    pcre2_compile_context *context = pcre2_compile_context_create(NULL);
    pcre2_set_newline(context, newlines[generated->newline]);
    pcre2_set_bsr(context,
                  generated->bsr == RX_BSR_ANYCRLF ? PCRE2_BSR_ANYCRLF : PCRE2_BSR_UNICODE);
    int problem;
    PCRE2_SIZE offset;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)generated->pattern, PCRE2_ZERO_TERMINATED,
                                     translate(generated->options & ~match_options, true), &problem,
                                     &offset, context);
    pcre2_compile_context_free(context);
    if (!code)
        return (Answer){.text = "error"};
    Answer answer = {0};
    search_pcre2(&answer, code, generated);
    pcre2_code_free(code);
    return answer;
}

int pcre2_version(void)
{
    char text[64], *end = NULL;
    pcre2_config(PCRE2_CONFIG_VERSION, text);
    long major = strtol(text, &end, 10);
    return (int)(major * 100 + strtol(end + 1, NULL, 10));
}

#ifdef HAVE_PCRE1
static uint32_t next_character(const GeneratedCase *generated, uint32_t at)
{
    if (generated->newline >= RX_NEWLINE_CRLF && strncmp(generated->subject + at, "\r\n", 2) == 0)
        return at + 2;
    if (!(generated->options & RX_UTF))
        return at + 1;
    rx_utf8_next(rx_text(generated->subject), &at);
    return at;
}

static void search_pcre1(Answer *answer, const pcre *code, const GeneratedCase *generated)
{
    unsigned char *mark = NULL;
    pcre_extra extra = {
        .flags = PCRE_EXTRA_MATCH_LIMIT | PCRE_EXTRA_MATCH_LIMIT_RECURSION | PCRE_EXTRA_MARK,
        .match_limit = MATCH_LIMIT,
        .match_limit_recursion = DEPTH_LIMIT,
        .mark = &mark,
    };
    int captures = 0;
    pcre_fullinfo(code, NULL, PCRE_INFO_CAPTURECOUNT, &captures);
    uint32_t count = RX_MIN((uint32_t)captures + 1, MAX_GROUPS), at = generated->offset;
    size_t length = strlen(generated->subject);
    RxSpan groups[MAX_GROUPS] = {{0}};
    for (uint32_t retry = 0, round = 0;; round++) {
        int ends[3 * MAX_GROUPS];
        memset(ends, 0xFF, sizeof ends);
        int set = pcre_exec(code, &extra, generated->subject, (int)length, (int)at,
                            (int)(translate(generated->options & match_options, false) | retry),
                            ends, 3 * MAX_GROUPS);
        answer->gave_up = set < PCRE_ERROR_NOMATCH || round > 4 * length + 4;
        if (round == 0 && !answer->gave_up && mark)
            answer_add_mark(answer, rx_text((const char *)mark));
        if (answer->gave_up || (set < 0 && !retry))
            break;
        if (set < 0) {
            at = next_character(generated, at);
            retry = 0;
            continue;
        }
        for (size_t i = 0; i < count; i++)
            groups[i] =
                (int)i < set ? (RxSpan){(uint32_t)ends[2 * i], (uint32_t)ends[2 * i + 1]} : unset;
        if (!take_match(answer, groups, count, length, &at))
            break;
        retry = groups[0].start == at ? PCRE_NOTEMPTY_ATSTART | PCRE_ANCHORED : 0;
    }
}

Answer ask_pcre1(const GeneratedCase *generated)
{
    static const uint32_t newlines[] = {PCRE_NEWLINE_LF, PCRE_NEWLINE_CR, PCRE_NEWLINE_CRLF,
                                        PCRE_NEWLINE_ANYCRLF, PCRE_NEWLINE_ANY};
    uint32_t flags = translate(generated->options & ~match_options, false) |
                     newlines[generated->newline] |
                     (generated->bsr == RX_BSR_ANYCRLF ? PCRE_BSR_ANYCRLF : PCRE_BSR_UNICODE);
    const char *problem;
    int offset;
    pcre *code = pcre_compile(generated->pattern, (int)flags, &problem, &offset, NULL);
    if (!code)
        return (Answer){.text = "error"};
    Answer answer = {0};
    search_pcre1(&answer, code, generated);
    pcre_free(code);
    return answer;
}
#endif
