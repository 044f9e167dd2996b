#include "tests/support/generator.h"

#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/text.h"

#define MAX_DEPTH 3
#define LONG_ENOUGH 120 /* past this many bytes, a pattern gets no more groups */

/* These stand in the pattern until its groups are known. */
#define SOME_NUMBER '\1'
#define SOME_NAME '\2'

/* Alternatives separated by spaces. In each, %a is an alternation, %s a sequence, %c one
 * character, %f a few of them, %( opens a capture group, %< names one, %n refers to one, and %N
 * does so by name.
 * %_ is a space. */
typedef struct {
    unsigned needs;
    uint32_t weight;
    const char *forms;
} Rule;

static const Rule characters[] = {
    {0, 40, "a a a a b b b c A 1 - ."},
    {GENERATE_CLASSES, 14,
     "[ab] [^a] [a-c] [^bc] [A-b] []a] [a-] \\w \\W \\d \\D \\s \\S \\h \\V [\\w-] [^\\W1] [\\D1] "
     "[[:alpha:]] [[:^lower:]] [[:upper:]1] [^[:punct:]\\s] \\- \\%_"},
    {GENERATE_NEWLINES, 6, "\\n \\r \\N \\v [\\r\\n] [^\\n]"},
    {GENERATE_RARITIES, 2, "\\x61 \\142 \\x{41} \\o{142} \\cJ [\\Qa-\\E] [\\x61-\\143]"},
    {GENERATE_UNICODE, 14,
     "é É k S ſ σ Σ 😀 \\x{212a} [é-ſ] [^é] [^k] [R-T] [ς] \\pL \\p{Lu} \\P{Ll} \\p{Greek} \\p{Xwd} "
     "[\\p{Nd}é] [^\\p{L&}] \\pM"},
    {GENERATE_DENSE, 120, "a b c [ab] [bc] [^a] [^c] ."},
    {0},
};

static const Rule repeatable[] = {
    {0, 55, "%c"},
    {0, 24, "%(%a) %(%a) %(%a) (?:%a) (?:%a)"},
    {GENERATE_LOOKAROUND, 10, "(?=%a) (?!%a) (?=%a) (?!%a) (?<=%f) (?<!%f) (?<=%f|%f)"},
    {GENERATE_ATOMIC, 6, "(?>%a)"},
    {GENERATE_BACKREFS, 10, "\\g{%n} (?:\\%n) \\g{%n} \\k<%N> (?P=%N) (?%<%a) %(%s)\\g{-1}"},
    {GENERATE_CALLS, 8, "(?%n) (?%n) \\g<%n> (?&%N) (?P%<%a) (?:%f(?R)) %(%f(?-1)?%s)"},
    {GENERATE_CONDITIONS, 8,
     "(?(%n)%s|%s) (?(%n)%s) (?(<%N>)%s|%s) (?(?=%a)%s|%s) (?(?!%a)%s|%s) "
     "(?(?<=%f)%s|%s) (?(?<!%f)%s)"},
    {GENERATE_CONDITIONS | GENERATE_CALLS, 3, "(?(R)%s|%s) (?(R%n)%s|%s) (?(DEFINE)%(%a))"},
    {GENERATE_OPTIONS, 4, "(?i:%a) (?-i:%a) (?s:%a) (?m:%a) (?U:%a) (?x:%s%_%s)"},
    {GENERATE_NEWLINES, 3, "\\R"},
    {GENERATE_UNICODE, 2, "\\X"},
    {GENERATE_RARITIES, 4, "(?|%(%s)|%(%s)%s) \\Qa.\\E a(?#note) a\\E"},
    {GENERATE_PCRE2 | GENERATE_LOOKAROUND, 3, "(*napla:%a) (?<*%f) (*nla:%a) (*plb:%f)"},
    {GENERATE_PCRE2 | GENERATE_UNICODE, 2, "(*sr:%a) (*asr:%a) \\p{Alphabetic} \\p{sc=Latin}"},
    {GENERATE_PCRE2 | GENERATE_OPTIONS, 1, "(?^:%a) (?n:(%a)) (?xx:[a%_b])"},
    {GENERATE_LATEST | GENERATE_LOOKAROUND, 4, "(?<=%f?%f) (?<!%f{1,2}) (*scs:(%n)%a)"},
    {GENERATE_LATEST | GENERATE_CLASSES, 1, "(?[[a-c]-[b]]) (?[!\\w|[a]])"},
    {GENERATE_LATEST | GENERATE_CALLS, 2, "(?%n(%n))"},
    {GENERATE_DENSE, 60,
     "(?:%c|%f) %(%f|%c) (?:(?:%c|%f)+) (?:%(%f|%c)*) %((?:%f|%c)+?) %(%c+) (?:%c*?%c) "
     "(?:%c{1,5})"},
    {GENERATE_DENSE | GENERATE_LOOKAROUND, 15, "(?:(?!%f)%c) %((?:%f|(?!%s)%c)*) (?:(?=%s)%c)"},
    {0},
};

static const Rule unrepeatable[] = {
    {0, 1, "(?:)"},
    {GENERATE_ANCHORS, 10, "^ $ ^ $ \\b \\B \\A \\z \\Z \\G"},
    {GENERATE_VERBS, 14,
     "(*ACCEPT) (*F) (*COMMIT) (*PRUNE) (*SKIP) (*THEN) (*THEN) (*:m) (*:n) "
     "(*SKIP:m) (*PRUNE:n) (*THEN:m)"},
    {GENERATE_VERBS | GENERATE_PCRE2, 2, "(*ACCEPT:m) (*COMMIT:n) (*F:m)"},
    {GENERATE_OPTIONS, 3, "(?i) (?-i) (?s) (?m) (?U)"},
    {GENERATE_RARITIES, 3, "\\K \\K (?C1) (?#note) [[:<:]] [[:>:]]"},
    {0},
};

static const Rule quantifiers[] = {
    {0, 12, "* + ? * + ? {2} {0,2} {1,3} {2,} {0} {1}"},
    {0, 5, "*? +? ?? *? +? {1,2}? {0,2}? {2,}?"},
    {GENERATE_ATOMIC, 4, "*+ ++ ?+ {1,2}+ {2,}+"},
    {GENERATE_LATEST, 1, "{,2}"},
    {0},
};

static const Rule subject_characters[] = {
    {0, 30, "a a a a b b b c"},
    {0, 5, "A B 1 - %_"},
    {GENERATE_ANCHORS, 2, "\n"},
    {GENERATE_NEWLINES, 6, "\n \r \r\n \v"},
    {GENERATE_UNICODE, 14, "é É k K \xE2\x84\xAA s ſ σ ς Σ 😀 \xCC\x81 ٣ \xC2\x85 \xC2\xA0"},
    {GENERATE_DENSE, 10, "aaaa bbbb cccc ---- aaaaaaaaaaa"},
    {0},
};

uint32_t random_below(Random *random, uint32_t limit)
{
    /* SplitMix64 */
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)((bits ^ bits >> 31) % limit);
}

typedef struct {
    Random *random;
    unsigned features;
    char *text;
    size_t length, size;
    uint32_t depth, groups, names;
} Writer;

static bool one_in(Writer *writer, uint32_t odds)
{
    return random_below(writer->random, odds) == 0;
}

static void put(Writer *writer, int c)
{
    if (writer->length + 1 < writer->size)
        writer->text[writer->length++] = (char)c;
    writer->text[writer->length] = '\0';
}

static uint32_t weight_of(const Writer *writer, const Rule *rule)
{
    bool nests =
        strstr(rule->forms, "%a") || strstr(rule->forms, "%s") || strstr(rule->forms, "%f");
    bool full = writer->depth >= MAX_DEPTH || writer->length > LONG_ENOUGH;
    return (rule->needs & ~writer->features) || (nests && full) ? 0 : rule->weight;
}

static RxText pick(Writer *writer, const Rule *rules)
{
    uint32_t total = 0, count = 1;
    const char *forms = "";
    for (const Rule *rule = rules; rule->forms; rule++) {
        uint32_t weight = weight_of(writer, rule);
        total += weight;
        if (weight > 0 && random_below(writer->random, total) < weight)
            forms = rule->forms;
    }
    for (const char *c = forms; *c; c++)
        count += *c == ' ';
    for (uint32_t skip = random_below(writer->random, count); skip > 0; skip--)
        forms += strcspn(forms, " ") + 1;
    return (RxText){forms, strcspn(forms, " ")};
}

static void write_form(Writer *writer, RxText form);

static void write_sequence(Writer *writer)
{
    uint32_t most = writer->depth == 0 ? 4 : 2;
    for (uint32_t count = one_in(writer, 12) ? 0 : 1 + random_below(writer->random, most);
         count > 0; count--) {
        bool repeats = !one_in(writer, writer->features & GENERATE_VERBS ? 4 : 6);
        write_form(writer, pick(writer, repeats ? repeatable : unrepeatable));
        if (repeats && random_below(writer->random, 5) < 2)
            write_form(writer, pick(writer, quantifiers));
    }
}

static void write_alternation(Writer *writer)
{
    write_sequence(writer);
    while (writer->length < LONG_ENOUGH && one_in(writer, 3)) {
        put(writer, '|');
        write_sequence(writer);
    }
}

static void write_placeholder(Writer *writer, char letter)
{
    switch (letter) {
    case 'a':
    case 's':
        writer->depth++;
        (letter == 'a' ? write_alternation : write_sequence)(writer);
        writer->depth--;
        break;
    case 'c':
    case 'f':
        do
            write_form(writer, pick(writer, characters));
        while (letter == 'f' && one_in(writer, 3));
        break;
    case '(':
        writer->groups++;
        put(writer, '(');
        break;
    case '<':
        writer->groups++;
        put(writer, '<');
        put(writer, 'A' + (int)(writer->names++ % 26));
        put(writer, '>');
        break;
    default:
        put(writer, letter == 'n' ? SOME_NUMBER : letter == 'N' ? SOME_NAME : ' ');
    }
}

static void write_form(Writer *writer, RxText form)
{
    for (size_t i = 0; i < form.length; i++) {
        if (form.data[i] == '%')
            write_placeholder(writer, form.data[++i]);
        else
            put(writer, form.data[i]);
    }
}

static void resolve_references(Writer *writer)
{
    if ((writer->names == 0 && strchr(writer->text, SOME_NAME)) ||
        (writer->groups == 0 && strchr(writer->text, SOME_NUMBER)))
        write_form(writer, rx_text("(?%<%f)?"));
    for (char *c = writer->text; *c; c++) {
        if (*c == SOME_NUMBER)
            *c = (char)('1' + random_below(writer->random, RX_MIN(writer->groups, 9)));
        else if (*c == SOME_NAME)
            *c = (char)('A' + random_below(writer->random, RX_MIN(writer->names, 26)));
    }
}

static void make_typo(Writer *writer)
{
    static const char symbols[] = "()[]{}\\|*+?^$-,:<>=!&'#019PRgkxcEQ ";
    if (writer->length == 0)
        return;
    char *at = writer->text + random_below(writer->random, (uint32_t)writer->length);
    if ((uint8_t)*at > 0x7F)
        return;
    if (one_in(writer, 2))
        memmove(at, at + 1, strlen(at));
    else
        *at = symbols[random_below(writer->random, sizeof symbols - 1)];
}

static void choose_settings(Writer *writer, GeneratedCase *generated)
{
    static const RxOptionSet options[] = {
        RX_CASELESS,       RX_CASELESS, RX_MULTILINE, RX_MULTILINE,       RX_DOTALL,
        RX_UNGREEDY,       RX_EXTENDED, RX_ANCHORED,  RX_FIRSTLINE,       RX_NOTBOL,
        RX_DOLLAR_ENDONLY, RX_NOTEOL,   RX_NOTEMPTY,  RX_NOTEMPTY_ATSTART};
    unsigned features = writer->features;
    while ((features & GENERATE_OPTIONS) && !one_in(writer, 2))
        generated->options |= options[random_below(writer->random, RX_COUNT_OF(options))];
    if ((features & GENERATE_OPTIONS) && (features & GENERATE_PCRE2) && one_in(writer, 12))
        generated->options |= RX_ENDANCHORED;
    if (features & GENERATE_UNICODE)
        generated->options |=
            RX_UTF | (one_in(writer, 2) ? RX_UCP : 0) | (one_in(writer, 3) ? RX_CASELESS : 0);
    if ((features & GENERATE_NEWLINES) && one_in(writer, 2)) {
        generated->newline = (RxNewline)random_below(writer->random, RX_NEWLINE_ANY + 1);
        generated->bsr = one_in(writer, 3) ? RX_BSR_ANYCRLF : RX_BSR_UNICODE;
    }
}

void generate_subject(Random *random, unsigned features, GeneratedCase *generated)
{
    if (!(generated->options & RX_UTF))
        features &= ~(unsigned)GENERATE_UNICODE;
    Writer writer = {random, features, generated->subject, .size = sizeof generated->subject};
    generated->subject[0] = '\0';
    generated->offset = 0;
    for (uint32_t count = random_below(random, 10); count > 0; count--) {
        write_form(&writer, pick(&writer, subject_characters));
        if ((features & GENERATE_OPTIONS) && one_in(&writer, 40))
            generated->offset = (uint32_t)writer.length;
    }
}

GeneratedCase generate_case(Random *random, unsigned features)
{
    GeneratedCase generated = {0};
    unsigned drawn = random_below(random, GENERATE_EVERYTHING + 1) | GENERATE_DENSE;
    Writer writer = {random, features & drawn, generated.pattern, .size = sizeof generated.pattern};
    choose_settings(&writer, &generated);
    write_alternation(&writer);
    resolve_references(&writer);
    if ((writer.features & GENERATE_TYPOS) && one_in(&writer, 4))
        make_typo(&writer);
    generate_subject(random, writer.features, &generated);
    return generated;
}

uint64_t number_from_environment(const char *name, uint64_t otherwise)
{
    const char *value = getenv(name);
    return value ? strtoull(value, NULL, 10) : otherwise;
}
