/* Patterns that were written for somewhere else: for a string literal, another tool or another
 * engine. These read the text and not the tree, as such a pattern often does not compile. */
#include "src/repair/cures/scene.h"
#include "src/source/looks.h"

#define LONGEST_ESCAPED 400

static void suggest_rewrite(Scene *scene, Slip slip, Buffer *text, int extra)
{
    if (text->length > 0 && !rx_text_equal(buffer_text(text), scene->source)) {
        RxText kept = RX_FILL(scene->work, "%", buffer_text(text));
        suggest(scene, (Idea){slip, rx_replacing(scene_whole(scene), kept), .extra = extra});
    }
    buffer_free(text);
}

/* Drops the backslash before each of `escaped`, and adds one before each of `bare`. */
static Buffer shift_backslashes(RxText source, const char *escaped, const char *bare)
{
    Buffer text = {0};
    for (size_t i = 0; i < source.length; i++) {
        if (source.data[i] == '\\' && i + 1 < source.length) {
            if (!source.data[++i] || !strchr(escaped, source.data[i]))
                buffer_add_byte(&text, '\\');
        } else if (source.data[i] && strchr(bare, source.data[i])) {
            buffer_add_byte(&text, '\\');
        }
        buffer_add_byte(&text, source.data[i]);
    }
    return text;
}

static void propose_literal(Scene *scene, SourceGuess guess)
{
    SourceUses found = {0};
    const SourceUse *use =
        source_read_pasted(source_language_named(guess.language), scene->source, &found, NULL);
    if (use && !rx_text_equal(scene->source, use->pattern)) {
        RxText text = RX_FILL(scene->work, "%", use->pattern);
        Idea idea = {{SLIP_PASTED, .words = guess.sign},
                     .edits = rx_replacing(scene_whole(scene), text)};
        suggest_options(scene, idea, use->options & ~(RxOptionSet)RX_UTF & scene->flavor->options,
                        0);
    }
    source_uses_free(&found);
}

static void propose_unquoting(Scene *scene)
{
    RxText source = scene->source;
    Buffer halved = shift_backslashes(source, "\\", "");
    suggest_rewrite(scene, (Slip){.kind = SLIP_DOUBLED_BACKSLASHES}, &halved, 0);
    SourceGuess guess;
    if (source_looks_pasted(source, &guess))
        propose_literal(scene, guess);
    if (source.length > 2 && source.data[0] && strchr("\"'`", source.data[0]) &&
        source.data[source.length - 1] == source.data[0])
        suggest(scene, (Idea){{SLIP_PASTED, .words = "is in quotes"},
                              rx_replacing(scene_whole(scene),
                                           (RxText){source.data + 1, source.length - 2}),
                              .extra = 1});
}

/* What "\b" and "\1" become in a string that is not raw. */
static void propose_for_controls(Scene *scene)
{
    Idea idea = {.slip.kind = SLIP_CONTROL_CHARACTER};
    for (uint32_t at = 0; at < scene->source.length; at++) {
        char byte = scene->source.data[at];
        if (byte >= 1 && byte <= '\b')
            rx_edits_add(&idea.edits, (RxSpan){at, at + 1},
                         byte == '\b' ? rx_text("\\b")
                                      : RX_FILL(scene->work, "\\%",
                                                rx_spell_number(scene->work, (uint32_t)byte)));
    }
    idea.slip.item = idea.edits.items[0].span;
    suggest(scene, idea);
}

/* ---- Other tools ---- */

/* Whether the pattern escapes a character that the subject does not have. */
static bool escapes_in_vain(const Scene *scene, char special)
{
    return text_has(scene->source, (char[]){'\\', special, '\0'}) &&
           !text_has(scene->subject, (char[]){special, '\0'});
}

static Buffer from_wildcards(RxText source, char any_text, char any_character)
{
    Buffer text = {0};
    for (size_t i = 0; i < source.length; i++) {
        char byte = source.data[i];
        if (byte == any_text || byte == any_character)
            buffer_add_string(&text, byte == any_text ? ".*" : ".");
        else
            buffer_add(&text, byte == '.' ? rx_text("\\.") : (RxText){source.data + i, 1});
    }
    return text;
}

static void propose_for_tools(Scene *scene)
{
    RxText source = scene->source;
    Slip slip = {.kind = SLIP_OTHER_DIALECT};
    if (escapes_in_vain(scene, '(') || escapes_in_vain(scene, '{') || escapes_in_vain(scene, '+') ||
        escapes_in_vain(scene, '|')) {
        Buffer text = shift_backslashes(source, "(){}+?|", "(){}+?|");
        slip.words = "for grep or sed, where `\\(`, `\\{`, `\\+` and `\\|` are the special ones. "
                     "Here a backslash makes them plain text";
        suggest_rewrite(scene, slip, &text, 0);
    }
    if (text_has(source, "*") && !text_has(source, "\\") && !text_has(source, "]*") &&
        !text_has(source, "(") && (!text_has(source, ".*") || source.data[0] == '*')) {
        Buffer text = from_wildcards(source, '*', '?');
        slip.words = "like a file wildcard. In a regex `*` repeats the item before it, and any "
                     "text is written `.*`";
        suggest_rewrite(scene, slip, &text, 0);
    }
    if (text_has(source, "%") && !text_has(source, "\\") && !scene_has_seen(scene, rx_text("%"))) {
        Buffer text = from_wildcards(source, '%', '_');
        slip.words = "for SQL's LIKE. In a regex any text is written `.*`";
        suggest_rewrite(scene, slip, &text, 2);
    }
}

static void propose_for_slashes(Scene *scene)
{
    RxText source = scene->source;
    if (text_has(source, "\\"))
        return;
    Idea idea = {.slip.kind = SLIP_FORWARD_SLASH};
    for (uint32_t at = 0; at + 1 < source.length; at++)
        if (source.data[at] == '/' && source.data[at + 1] &&
            strchr("dswDSWb.", source.data[at + 1]))
            rx_edits_add(&idea.edits, (RxSpan){at, at + 1}, rx_text("\\"));
    uint32_t first = idea.edits.items[0].span.start;
    idea.slip.item = (RxSpan){first, first + 2};
    suggest(scene, idea);
}

/* ---- Other engines ---- */

#define ALWAYS RX_TRAIT_COUNT

typedef struct {
    const char *foreign;
    const char *outside, *inside; /* what it is here, outside a class and in one; or NULL */
    RxTrait lacking;              /* the trait that would give the flavor that notation */
} Translation;

static const Translation translations[] = {
    {"\\A", "^", NULL, RX_TRAIT_SUBJECT_ANCHORS},
    {"\\Z", "$", NULL, RX_TRAIT_SUBJECT_ANCHORS},
    {"\\z", "\\Z", NULL, RX_TRAIT_END_ESCAPE},
    {"\\z", "$", NULL, RX_TRAIT_SUBJECT_ANCHORS},
    {"\\h", "[ \\t]", " \\t", RX_TRAIT_SPACE_ESCAPES},
    {"\\R", "(?:\\r\\n|[\\r\\n])", NULL, RX_TRAIT_LINEBREAK_ESCAPE},
    {"\\e", "\\x1b", "\\x1b", RX_TRAIT_ESCAPE_ESCAPE},
    {"\\p{L}", "[^\\W\\d_]", NULL, RX_TRAIT_UNICODE_ESCAPES},
    {"\\p{N}", "\\d", "\\d", RX_TRAIT_UNICODE_ESCAPES},
    {"(?P<", "(?<", NULL, RX_TRAIT_P_NAMES},
    {"(?>", "(?:", NULL, RX_TRAIT_ATOMIC_GROUPS},
    {"++", "+", NULL, RX_TRAIT_POSSESSIVE_QUANTIFIERS},
    {"*+", "*", NULL, RX_TRAIT_POSSESSIVE_QUANTIFIERS},
    {"?+", "?", NULL, RX_TRAIT_POSSESSIVE_QUANTIFIERS},
    {"{,", "{0,", NULL, RX_TRAIT_OPEN_MINIMUM},
    {"[^]", "[\\s\\S]", NULL, RX_TRAIT_EMPTY_CLASSES},
    {"[[:digit:]]", "\\d", NULL, RX_TRAIT_POSIX_CLASSES},
    {"[[:space:]]", "\\s", NULL, RX_TRAIT_POSIX_CLASSES},
    {"[:alpha:]", "[A-Za-z]", "A-Za-z", ALWAYS},
    {"[:alnum:]", "[A-Za-z0-9]", "A-Za-z0-9", ALWAYS},
    {"[:digit:]", "\\d", "0-9", ALWAYS},
    {"[:upper:]", "[A-Z]", "A-Z", ALWAYS},
    {"[:lower:]", "[a-z]", "a-z", ALWAYS},
    {"[:space:]", "\\s", "\\s", ALWAYS},
    {"[:blank:]", "[ \\t]", " \\t", ALWAYS},
    {"[:xdigit:]", "[0-9A-Fa-f]", "0-9A-Fa-f", ALWAYS},
    {"[:punct:]", "[!-/:-@\\[-`{-~]", "!-/:-@\\[-`{-~", ALWAYS},
};

static bool stands_at(RxText text, uint32_t at, const char *part)
{
    return strncmp(text.data + at, part, strlen(part)) == 0;
}

/* The name or digits from `at` up to the closing character; empty if there is none. */
static RxText enclosed(RxText text, uint32_t at, const char *closer)
{
    size_t length = strcspn(text.data + at, closer);
    return (RxText){text.data + at, text.data[at + length] ? length : 0};
}

/* Notation with a name or a number in it. Returns its length, or 0. */
static uint32_t translate_named(Scene *scene, uint32_t at, RxText *text)
{
    RxText source = scene->source, name;
    const RxFlavor *flavor = scene->flavor;
    bool has_k = RX_HAS(flavor, NAMED_REFERENCE_ESCAPE);
    if (!RX_HAS(flavor, ANGLE_NAMES) && stands_at(source, at, "(?<") &&
        !strchr("=!", source.data[at + 3])) {
        *text = rx_text("(?P<");
        return 3;
    }
    if (!has_k && stands_at(source, at, "\\k<") && (name = enclosed(source, at + 3, ">")).length) {
        *text = RX_FILL(scene->work, "(?P=%)", name);
        return (uint32_t)name.length + 4;
    }
    if (!RX_HAS(flavor, P_NAMES) && stands_at(source, at, "(?P=") &&
        (name = enclosed(source, at + 4, ")")).length) {
        *text = RX_FILL(scene->work, "\\k<%>", name);
        return (uint32_t)name.length + 5;
    }
    if (!RX_HAS(flavor, FOUR_DIGIT_CODES) && stands_at(source, at, "\\u") &&
        strspn(source.data + at + 2, "0123456789abcdefABCDEF") >= 4) {
        *text = RX_FILL(scene->work, "\\x{%}", (RxText){source.data + at + 2, 4});
        return 6;
    }
    if (!RX_HAS(flavor, BRACED_HEX) && stands_at(source, at, "\\x{") &&
        (name = enclosed(source, at + 3, "}")).length && name.length <= 4) {
        *text = RX_FILL(scene->work, "\\u%%", (RxText){"000", 4 - name.length}, name);
        return (uint32_t)name.length + 4;
    }
    return 0;
}

static uint32_t translate(Scene *scene, uint32_t at, bool in_class, RxText *text)
{
    bool has_capital_z = RX_HAS(scene->flavor, SUBJECT_ANCHORS);
    for (const Translation *row = translations; row < translations + RX_COUNT_OF(translations);
         row++) {
        const char *own = in_class ? row->inside : row->outside;
        bool is_native = row->lacking == ALWAYS ? in_class && RX_HAS(scene->flavor, POSIX_CLASSES)
                                                : scene->flavor->traits[row->lacking] != 0;
        if (!own || is_native || !stands_at(scene->source, at, row->foreign) ||
            (strcmp(own, "\\Z") == 0 && !has_capital_z))
            continue;
        size_t length = strlen(row->foreign);
        bool wants_brackets = row->lacking == ALWAYS && RX_HAS(scene->flavor, POSIX_CLASSES);
        *text = wants_brackets ? RX_FILL(scene->work, "[%]", rx_text(row->foreign)) : rx_text(own);
        return (uint32_t)length;
    }
    return translate_named(scene, at, text);
}

static void propose_translation(Scene *scene)
{
    RxText source = scene->source;
    Idea foreign = {.slip.kind = SLIP_FOREIGN};
    Idea edges = {.slip = {SLIP_OTHER_DIALECT,
                           .words = "for grep or Vim, where `\\<` and `\\>` are the edges of a "
                                    "word. Here they are plain `<` and `>`"}};
    bool in_class = false;
    for (uint32_t at = 0, length; at < source.length; at += length) {
        char byte = source.data[at];
        RxText text;
        if (strchr("\\([{+*?", byte) && (length = translate(scene, at, in_class, &text)) > 0) {
            if (!rx_edits_add(&foreign.edits, (RxSpan){at, at + length}, text))
                break;
            continue;
        }
        if (byte == '\\' && !in_class && (source.data[at + 1] == '<' || source.data[at + 1] == '>'))
            rx_edits_add(&edges.edits, (RxSpan){at, at + 2}, rx_text("\\b"));
        in_class = in_class ? byte != ']' : byte == '[';
        length = byte == '\\' ? 2 : 1;
    }
    foreign.slip.item = foreign.edits.items[0].span;
    suggest(scene, foreign);
    suggest(scene, edges);
}

/* Escapes each special character that a subject has beside the same neighbour. */
static void propose_plain_reading(Scene *scene)
{
    RxText source = scene->source;
    Idea idea = {.slip.kind = SLIP_SOME_UNESCAPED};
    for (uint32_t at = 0; at < RX_MIN(source.length, (size_t)LONGEST_ESCAPED);
         at += source.data[at] == '\\' ? 2 : 1) {
        const char *here = source.data + at;
        if (*here && strchr("^$.[]|()?*+{", *here) &&
            ((at > 0 && scene_has_seen(scene, (RxText){here - 1, 2})) ||
             (at + 1 < source.length && scene_has_seen(scene, (RxText){here, 2}))))
            rx_edits_add(&idea.edits, span_at(at), rx_text("\\"));
    }
    uint32_t first = idea.edits.items[0].span.start;
    idea.slip.item = (RxSpan){first, first + 1};
    if (idea.edits.count > 1)
        suggest(scene, idea);
}

void propose_for_dialects(Scene *scene)
{
    rx_spend(scene->work, 8 * (uint64_t)scene->source.length);
    propose_unquoting(scene);
    propose_for_controls(scene);
    propose_translation(scene);
    propose_for_tools(scene);
    propose_for_slashes(scene);
    propose_plain_reading(scene);
    RxText source = scene->source;
    if (source.length > 0 && scene_has_seen(scene, source)) {
        Buffer text = {0};
        for (size_t i = 0; i < source.length; i++) {
            if (source.data[i] && strchr("\\^$.[]|()?*+{", source.data[i]))
                buffer_add_byte(&text, '\\');
            buffer_add_byte(&text, source.data[i]);
        }
        suggest_rewrite(scene, (Slip){SLIP_ALL_UNESCAPED, .item = scene_whole(scene)}, &text, 0);
    }
}
