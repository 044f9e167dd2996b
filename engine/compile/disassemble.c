/* Bytecode and shortcuts in words. */
#include <stdarg.h>
#include <stdio.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/compile/pattern.h"

#define IS(kind) (1U << RX_STEP_##kind)
#define TRIES (IS(MATCH) | IS(FAIL))

const RxOpInfo rx_ops[] = {
#define OP(constant, name, kinds, resumed_kinds, meaning) {name, {kinds, resumed_kinds}, meaning},
#include "engine/compile/opcodes.def"
#undef OP
};

typedef struct {
    char *text;
    size_t size, length;
} Words;

RX_PRINTF(2) static void say(Words *words, const char *format, ...)
{
    if (words->length + 1 >= words->size)
        return;
    va_list arguments;
    va_start(arguments, format);
    int length =
        vsnprintf(words->text + words->length, words->size - words->length, format, arguments);
    va_end(arguments);
    words->length = RX_MIN(words->length + (size_t)RX_MAX(length, 0), words->size - 1);
}

static void say_character(Words *words, uint32_t code, bool utf)
{
    char encoded[4];
    if (code >= ' ' && code < 0x7F)
        say(words, "%c", (int)code);
    else if (utf && code > 0xA0 && code <= RX_MAX_CODE_POINT && !rx_is_half(code))
        say(words, "%.*s", (int)rx_utf8_encode(code, encoded), encoded);
    else
        say(words, "\\x{%02X}", code);
}

/* The item as the user wrote it, cut short if it is long. */
static void say_source(Words *words, const RxTree *tree, RxSpan span)
{
    const uint32_t most = 16;
    bool utf = tree->options & RX_UTF;
    uint32_t at = span.start;
    for (uint32_t count = 0; at < span.end && count < most && words->length < 48; count++)
        say_character(
            words, utf ? rx_utf8_next(tree->source, &at) : (uint8_t)tree->source.data[at++], utf);
    if (at < span.end)
        say(words, "...");
}

static void say_bounds(Words *words, uint32_t min, uint32_t max)
{
    say(words, min == max ? "%u" : "%u..", min);
    if (min != max && max != RX_UNBOUNDED)
        say(words, "%u", max);
}

static void say_atom(Words *words, const RxTree *tree, const RxNode *atom)
{
    bool caseless = atom->options & RX_CASELESS;
    if (atom->kind == RX_NODE_CHAR) {
        say(words, "\"");
        say_character(words, atom->character.code, tree->options & RX_UTF);
        say(words, "\"");
        caseless = atom->character.cases != NULL;
    } else {
        say_source(words, tree, atom->span);
        caseless &= atom->kind == RX_NODE_BACKREF ||
                    (atom->kind == RX_NODE_SET && tree->source.data[atom->span.start] == '[');
    }
    if (caseless)
        say(words, " caseless");
    if (atom->kind == RX_NODE_DOT && atom->dot.any)
        say(words, " dotall");
}

static void say_item(Words *words, const RxTree *tree, const RxNote *note)
{
    static const char *const GREEDS[] = {"greedy", "lazy", "possessive"};
    const RxNode *item = note->node;
    if (item->kind == RX_NODE_GROUP) {
        say_source(words, tree, note->span);
        say(words, " merged");
        return;
    }
    say_atom(words, tree, item->kind == RX_NODE_REPEAT ? item->child : item);
    if (item->kind != RX_NODE_REPEAT)
        return;
    say(words, " ");
    say_bounds(words, item->repeat.min, item->repeat.max);
    if (item->repeat.min < item->repeat.max)
        say(words, " %s", note->auto_possessive ? "auto-possessive" : GREEDS[item->repeat.greed]);
}

static void say_anchor(Words *words, const RxNode *node)
{
    static const char *const PLACES[RX_ANCHOR_NOT_BREAK + 1] = {
        [RX_ANCHOR_CARET] = "start",
        [RX_ANCHOR_DOLLAR] = "end",
        [RX_ANCHOR_START] = "start",
        [RX_ANCHOR_END] = "very end",
        [RX_ANCHOR_END_OR_NEWLINE] = "end",
        [RX_ANCHOR_SEARCH_START] = "search start",
        [RX_ANCHOR_BOUNDARY] = "",
        [RX_ANCHOR_NOT_BOUNDARY] = "not",
        [RX_ANCHOR_WORD_START] = "word start",
        [RX_ANCHOR_WORD_END] = "word end",
        [RX_ANCHOR_BREAK] = "break",
        [RX_ANCHOR_NOT_BREAK] = "no break",
    };
    RxAnchorKind kind = node->anchor.kind;
    bool of_line =
        (kind == RX_ANCHOR_CARET || kind == RX_ANCHOR_DOLLAR) && (node->options & RX_MULTILINE);
    say(words, "%s%s", of_line ? "line " : "", PLACES[kind]);
}

static void say_look(Words *words, const RxInst *inst, const RxNode *node)
{
    say(words, "%s%s", node->group.negative ? "not " : "",
        node->group.kind == RX_GROUP_AHEAD ? "ahead" : "behind");
    if (inst->other != RX_NOWHERE)
        say(words, ", else %u", inst->other);
}

static void say_operands(Words *words, const RxProgram *program, const RxInst *inst)
{
    const RxNote *note = &program->notes[inst->pc];
    switch ((RxOp)inst->op) {
    case RX_OP_CHAR:
    case RX_OP_SET:
    case RX_OP_RUN:
    case RX_OP_RUN_LAZY:
    case RX_OP_RUN_POSSESSIVE:
    case RX_OP_STRETCH:
    case RX_OP_LEFT:
        say_item(words, program->tree, note);
        break;
    case RX_OP_ANCHOR:
    case RX_OP_BOUNDARY:
        say_anchor(words, note->node);
        break;
    case RX_OP_ALTERNATIVE:
    case RX_OP_LOOP:
    case RX_OP_LOOP_ONCE:
    case RX_OP_IF:
        say(words, "%u, else %u", inst->target, inst->other);
        break;
    case RX_OP_JUMP:
    case RX_OP_ACCEPT_NOW:
        say(words, "to %u", inst->target);
        break;
    case RX_OP_AGAIN:
        say_bounds(words, inst->min, inst->max);
        say(words, " from %u, exit %u", inst->target, inst->other);
        say(words, "%s", inst->refuses_empty ? ", fail if empty" : "");
        break;
    case RX_OP_CLEAR:
        say_bounds(words, rx_group_of_cell(inst->cell), rx_group_of_cell(inst->last_cell));
        break;
    case RX_OP_BEHIND:
        say_bounds(words, inst->min, inst->max);
        say(words, "%s", inst->nearest_first && inst->min < inst->max ? " nearest first" : "");
        break;
    case RX_OP_LOOK:
        say_look(words, inst, note->node);
        break;
    case RX_OP_LOOK_END:
        say(words, inst->target == RX_NOWHERE ? "then fail" : "then %u", inst->target);
        break;
    case RX_OP_CALL:
        say(words, "%u at %u%s", inst->group, inst->target, inst->atomic ? ", atomic" : "");
        break;
    default:
        if (inst->group)
            say(words, "%u", inst->group);
    }
}

static void describe(const RxProgram *program, uint32_t pc, RxInstruction *instruction)
{
    const RxNote *note = &program->notes[pc];
    const RxNode *node = note->node;
    bool literal = program->code[pc].op == RX_OP_SET && node && node->kind == RX_NODE_CHAR;
    const RxOpInfo *info = rx_op_info(literal ? RX_OP_CHAR : program->code[pc].op);
    *instruction =
        (RxInstruction){.name = info->name,
                        .meaning = info->meaning,
                        .span = note->span,
                        .options = (RxOptions)(node ? node->options : program->tree->options)};
    Words words = {.text = instruction->operands, .size = sizeof instruction->operands};
    say_operands(&words, program, &program->code[pc]);
}

bool rx_instruction_at(const RxPattern *pattern, uint32_t pc, RxInstruction *instruction)
{
    const RxProgram *program = rx_borrow_program(pattern, RX_FOR_STEPS);
    bool listed = program && pc < program->listed_length;
    if (listed)
        describe(program, pc, instruction);
    rx_return_program(program);
    return listed;
}

static void say_bytes(Words *words, const RxByteClass *bytes)
{
    bool single = rx_bytes_count(&bytes->bytes) == 1;
    say(words, single ? "\"" : "one of [");
    for (uint32_t first = 0, last; first <= RX_MAX_BYTE; first = last + 1) {
        last = first;
        if (!bytes->has[first])
            continue;
        while (last < RX_MAX_BYTE && bytes->has[last + 1])
            last++;
        say_character(words, first, false);
        say(words, "%s", last > first + 1 ? "-" : "");
        if (last > first)
            say_character(words, last, false);
    }
    say(words, single ? "\"" : "]");
}

bool rx_shortcut_at(const RxPattern *pattern, size_t index, char *text, size_t size)
{
    const RxShortcuts *shortcuts = &pattern->shortcuts;
    Words words = {.text = text, .size = size};
    if (shortcuts->anchored && index-- == 0) {
        say(&words, "the pattern is anchored, so only the first position is tried");
    } else if (shortcuts->dotstar_anchored && index-- == 0) {
        say(&words, "the leading .* acts as an anchor, so only the first position is tried");
    } else if (shortcuts->line_start && index-- == 0) {
        say(&words, "a match can only start at the start of a line");
    } else if (shortcuts->prefix.length > 0 && index-- == 0) {
        say(&words, "a match starts with ");
        say_bytes(&words, shortcuts->prefix.classes[0]);
    } else if (shortcuts->required && index-- == 0) {
        say(&words, "a match must hold ");
        say_bytes(&words, shortcuts->required);
    } else if (shortcuts->min_length > 0 && index == 0) {
        say(&words, "a match has at least %u character%s", shortcuts->min_length,
            shortcuts->min_length == 1 ? "" : "s");
    } else {
        return false;
    }
    return true;
}
