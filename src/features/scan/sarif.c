/* Findings that are excused are left out, since GitHub would show them whatever `suppressions`
 * said. */
#include "src/features/scan/sarif.h"

#include <ctype.h>
#include <inttypes.h>

#include "src/base/memory.h"
#include "src/features/scan/keys.h"
#include "src/features/scan/words.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/repair/checkup_words.h"
#include "src/source/write/literal.h"

#define SCHEMA "https://json.schemastore.org/sarif-2.1.0.json"
#define WEAKNESS "external/cwe/cwe-1333"
#define HELP_WITH_GROWTH                                                                        \
    "`rxdbg check --at FILE:LINE` shows the cause, a slow input and fixes. If no stranger can " \
    "choose the input, a comment such as `rxdbg: allow quadratic` above the pattern accepts it."

typedef enum {
    RULE_EXPONENTIAL,
    RULE_POLYNOMIAL,
    RULE_SLIDING,
    RULE_UNKNOWN,
    RULE_INVALID,
    RULE_COUNT
} RuleId;

static const struct {
    const char *id, *name;
    Level level;
    const char *severity; /* from 0 to 10; NULL where it is no matter of security */
    const char *summary, *description, *help;
} rules[] = {
    [RULE_EXPONENTIAL] = {"exponential", "ExponentialBacktracking", LEVEL_ERROR, "7.5",
                          "Regular expression with exponential backtracking",
                          "Every few characters of input can double the work, so a short input "
                          "hangs the search.",
                          HELP_WITH_GROWTH},
    [RULE_POLYNOMIAL] = {"polynomial", "PolynomialBacktracking", LEVEL_WARNING, "5.3",
                         "Regular expression with polynomial backtracking",
                         "The work can grow with the square of the input's length, or faster, so "
                         "a long input stalls the search.",
                         HELP_WITH_GROWTH},
    [RULE_SLIDING] = {"sliding-start", "SlidingStart", LEVEL_NOTE, "2.0",
                      "Regular expression that is slow through its sliding start",
                      "Each attempt is linear, but the search repeats it from every position.",
                      HELP_WITH_GROWTH},
    [RULE_UNKNOWN] = {"unknown-growth", "UnknownGrowth", LEVEL_NOTE, NULL,
                      "Regular expression whose growth is not known",
                      "The analysis did not reach a verdict, so the pattern may be slow.",
                      "`rxdbg check --at FILE:LINE --budget MS` allows it more work."},
    [RULE_INVALID] = {"invalid", "InvalidPattern", LEVEL_ERROR, NULL,
                      "Regular expression that is not valid",
                      "The language's engine refuses this pattern.",
                      "`rxdbg explain --at FILE:LINE` shows the fault. A comment `rxdbg: allow "
                      "invalid` above the pattern accepts it."},
};

static RuleId rule_of(const Check *check)
{
    static const RuleId by_level[] = {[LEVEL_NONE] = RULE_UNKNOWN,
                                      [LEVEL_NOTE] = RULE_SLIDING,
                                      [LEVEL_WARNING] = RULE_POLYNOMIAL,
                                      [LEVEL_ERROR] = RULE_EXPONENTIAL};
    return check->is_invalid ? RULE_INVALID : by_level[check->level];
}

static json_t *rule_value(RuleId id)
{
    const char *severity = rules[id].severity;
    json_t *properties = severity ? json_pack("{s[ss] ss}", "tags", "security", WEAKNESS,
                                              "security-severity", severity)
                                  : json_pack("{s[s]}", "tags", "correctness");
    return json_pack("{ss ss s{ss} s{ss} s{ss} s{ss} so}", "id", rules[id].id, "name",
                     rules[id].name, "shortDescription", "text", rules[id].summary,
                     "fullDescription", "text", rules[id].description, "help", "text",
                     rules[id].help, "defaultConfiguration", "level", level_name(rules[id].level),
                     "properties", properties);
}

/* ---- Messages and places ---- */

/* In a message, braces are for arguments and [a](b) is a link. It frees the page. */
static json_t *message_value(Page *page)
{
    Buffer plain = {0}, escaped = {0};
    page_plain_text(page, &plain);
    bool has_link = strstr(buffer_string(&plain), "](") != NULL;
    for (const char *at = buffer_string(&plain); *at; at++) {
        if (*at == '{' || *at == '}')
            buffer_add_byte(&escaped, *at);
        else if (has_link && strchr("[]\\", *at))
            buffer_add_byte(&escaped, '\\');
        if (at == plain.data)
            buffer_add_byte(&escaped, (char)toupper((unsigned char)*at));
        else
            buffer_add_byte(&escaped, *at);
    }
    json_t *message = json_pack("{so}", "text", value_prose(buffer_text(&escaped)));
    buffer_free(&plain);
    buffer_free(&escaped);
    page_free(page);
    return message;
}

static json_t *artifact_value(const ScanFile *file)
{
    Buffer path = {0}, uri = {0};
    key_add_path(file->path, &path);
    buffer_add_string(&uri, buffer_string(&path)[0] == '/' ? "file://" : "");
    for (const char *at = buffer_string(&path); *at; at++) {
        uint8_t byte = (uint8_t)*at;
        buffer_printf(
            &uri, (byte < 0x80 && isalnum(byte)) || strchr("/-._~", byte) ? "%c" : "%%%02X", byte);
    }
    json_t *artifact = json_pack("{ss}", "uri", buffer_string(&uri));
    buffer_free(&path);
    buffer_free(&uri);
    return artifact;
}

static json_t *region_value(const Entry *entry)
{
    SourcePlace end = places_find(&entry->file->places, entry->span.end);
    return json_pack("{sI sI sI sI}", "startLine", (json_int_t)entry->place.line, "startColumn",
                     (json_int_t)entry->place.column, "endLine", (json_int_t)end.line, "endColumn",
                     (json_int_t)end.column);
}

/* ---- Results ---- */

static json_t *explanation_value(const Entry *entry)
{
    const Checkup *checkup = &entry->check->checkup;
    Page page = {.backquotes = true};
    finding_say_verdict(&page, entry);
    say(&page, ".");
    if (check_is_slow(entry->check)) {
        if (checkup->diagnosis->blame.culprit_count > 0) {
            say(&page, " Cause: ");
            view_cause(&page, checkup);
        }
        say(&page, " Call: ");
        finding_say_call(&page, entry);
        say(&page, ". Slow on ");
        finding_say_slow_input(&page, entry);
        say(&page, ".");
    }
    return message_value(&page);
}

/* Tools apply these unseen, so only a safe one is offered. */
static void set_fix(json_t *result, const Scan *scan, const Entry *entry)
{
    const SourceUse *use = entry->use;
    Advice advice = finding_advice(scan, entry);
    Buffer literal = {0};
    if (advice.is_safe && use->is_replaceable &&
        source_write_literal(&use->quoting, advice.fix->pattern, use->options, &literal) &&
        rx_utf8_valid_length(buffer_text(&literal)) == literal.length) {
        Page page = {0};
        SAY(&page, "{}: ", as_words(advice.fix->change));
        finding_say_effect(&page, entry, advice);
        json_object_set_new(result, "fixes",
                            json_pack("[{so s[{so s[{so s{so}}]}]}]", "description",
                                      message_value(&page), "artifactChanges", "artifactLocation",
                                      artifact_value(entry->file), "replacements", "deletedRegion",
                                      region_value(entry), "insertedContent", "text",
                                      value_prose(buffer_text(&literal))));
    }
    buffer_free(&literal);
}

/* GitHub follows an alert from run to run by this, so it must not depend on the line, nor change
 * from one release to the next: it is the pattern's FNV-1a hash, and which copy in its file. */
static json_t *fingerprint_value(const Entry *entry, RxInterner *keys, uint32_t *copies)
{
    RxText pattern = entry->check->question.pattern;
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < pattern.length; i++)
        hash = (hash ^ (uint8_t)pattern.data[i]) * UINT64_C(0x100000001B3);
    uint32_t copy = ++copies[KEY_NUMBER(keys, rx_text(entry->file->path), pattern)];
    return json_pack("{so}", "primaryLocationLineHash",
                     json_sprintf("%016" PRIx64 ":%u", hash, copy));
}

static json_t *results_value(const Scan *scan, bool with_notes)
{
    json_t *results = json_array();
    RxInterner keys = {0};
    uint32_t *copies = memory_alloc(scan->findings.count + 1, sizeof(uint32_t));
    for (size_t i = 0; i < scan->findings.count; i++) {
        const Entry *entry = scan->findings.items[i];
        json_t *fingerprint = fingerprint_value(entry, &keys, copies);
        if (entry_is_listed(scan, entry, with_notes)) {
            RuleId rule = rule_of(entry->check);
            json_t *result = json_pack(
                "{ss si ss so s[{s{so so}}] sO}", "ruleId", rules[rule].id, "ruleIndex", (int)rule,
                "level", level_name(rules[rule].level), "message", explanation_value(entry),
                "locations", "physicalLocation", "artifactLocation", artifact_value(entry->file),
                "region", region_value(entry), "partialFingerprints", fingerprint);
            set_fix(result, scan, entry);
            json_array_append_new(results, result);
        }
        json_decref(fingerprint);
    }
    rx_interner_free(&keys);
    free(copies);
    return results;
}

static json_t *notifications_value(const Scan *scan)
{
    json_t *notifications = json_array();
    for (size_t i = 0; i < scan->files.count; i++) {
        const ScanFile *file = &scan->files.items[i];
        for (size_t remark = 0; remark < file->remarks.count; remark++) {
            Page page = {0};
            page_printf(&page, ROLE_PLAIN, "%s.", file->remarks.items[remark].message);
            json_array_append_new(notifications,
                                  json_pack("{ss so s[{s{so}}]}", "level", "note", "message",
                                            message_value(&page), "locations", "physicalLocation",
                                            "artifactLocation", artifact_value(file)));
        }
    }
    return notifications;
}

json_t *scan_sarif(const Scan *scan, bool with_notes)
{
    json_t *rule_list = json_array();
    for (RuleId id = RULE_EXPONENTIAL; id < RULE_COUNT; id++)
        json_array_append_new(rule_list, rule_value(id));
    json_t *driver = json_pack("{ss ss ss so}", "name", "rxdbg", "version", RX_VERSION,
                               "semanticVersion", RX_VERSION, "rules", rule_list);
    json_t *invocation = json_pack("{sb so}", "executionSuccessful", true,
                                   "toolExecutionNotifications", notifications_value(scan));
    return json_pack("{ss ss s[{s{so} s[o] ss so}]}", "$schema", SCHEMA, "version", "2.1.0", "runs",
                     "tool", "driver", driver, "invocations", invocation, "columnKind",
                     "unicodeCodePoints", "results", results_value(scan, with_notes));
}
