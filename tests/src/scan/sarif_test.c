/* The fields that the SARIF 2.1.0 schema requires, and those that GitHub requires besides. */
#include "tests/src/scan/scanning.h"

TestSuite(sarif, .timeout = 120, .fini = scratch_remove);

#define UNPACK(value, ...)                                                                \
    do {                                                                                  \
        json_error_t fault;                                                               \
        cr_assert_eq(json_unpack_ex(value, &fault, 0, __VA_ARGS__), 0, "%s", fault.text); \
    } while (0)

static const char *check_rule(json_t *rule)
{
    const char *id, *summary, *description, *help, *level;
    UNPACK(rule, "{ss s{ss} s{ss} s{ss} s{ss}}", "id", &id, "shortDescription", "text", &summary,
           "fullDescription", "text", &description, "help", "text", &help, "defaultConfiguration",
           "level", &level);
    cr_expect(*id && *summary && *description && *help && strstr("note warning error", level));
    return id;
}

static void describe_result(json_t *result, json_t *rules, Buffer *out)
{
    const char *id, *level, *message, *uri, *fingerprint;
    int index, line, column, end_line, end_column;
    UNPACK(result, "{ss si ss s{ss} s[{s{s{ss} s{si si si si}}} !] s{ss}}", "ruleId", &id,
           "ruleIndex", &index, "level", &level, "message", "text", &message, "locations",
           "physicalLocation", "artifactLocation", "uri", &uri, "region", "startLine", &line,
           "startColumn", &column, "endLine", &end_line, "endColumn", &end_column,
           "partialFingerprints", "primaryLocationLineHash", &fingerprint);
    cr_expect_str_eq(check_rule(json_array_get(rules, (size_t)index)), id);
    cr_expect(*message);
    buffer_printf(out, "%s %s %s %d:%d-%d:%d %s\n", level, id, uri, line, column, end_line,
                  end_column, strchr(fingerprint, ':'));
}

Test(sarif, has_the_required_fields_and_only_what_is_not_excused)
{
    write_file("a b#.py",
               EXPONENTIAL "\n" EXPONENTIAL "\n" QUADRATIC "\n" SLIDING
                           "\nre.compile('(')\n" EXPONENTIAL " # rxdbg: allow exponential");
    json_t *log = json_from("rxdbg scan --sarif \"$PWD\""), *rules, *results;
    const char *schema, *version, *name;
    int is_successful;
    UNPACK(log, "{ss ss s[{s{s{ss so}} s[{sb}] so} !] !}", "$schema", &schema, "version", &version,
           "runs", "tool", "driver", "name", &name, "rules", &rules, "invocations",
           "executionSuccessful", &is_successful, "results", &results);
    cr_expect_str_eq(version, "2.1.0");
    for (size_t i = 0; i < json_array_size(rules); i++)
        check_rule(json_array_get(rules, i));
    Buffer got = {0};
    for (size_t i = 0; i < json_array_size(results); i++)
        describe_result(json_array_get(results, i), rules, &got);
    cr_expect_str_eq(got.data, "error invalid a%20b%23.py 5:12-5:15 :1\n"
                               "error exponential a%20b%23.py 1:11-1:21 :1\n"
                               "error exponential a%20b%23.py 2:11-2:21 :2\n"
                               "warning polynomial a%20b%23.py 3:10-3:20 :1\n");
    const char *uri, *text;
    int column;
    UNPACK(json_array_get(results, 1), "{s[{s[{s{ss} s[{s{si} s{ss}}]}]}]}", "fixes",
           "artifactChanges", "artifactLocation", "uri", &uri, "replacements", "deletedRegion",
           "startColumn", &column, "insertedContent", "text", &text);
    EXPECT_IN(text, "r'^(a");
    buffer_free(&got);
    json_decref(log);
}

Test(sarif, a_fingerprint_survives_a_move_and_a_clean_tree_has_empty_results)
{
    ShellResult result = SHELL(FILES "hash() { rxdbg scan --sarif | grep LineHash; }\n"
                                     "py a.py \"$bad\"; hash; py a.py '' \"x = $bad\"; hash");
    size_t half = strlen(result.out) / 2;
    cr_expect(half > 0 && strncmp(result.out, result.out + half, half) == 0, "%s", result.out);
    result = SHELL(": >a.py; rxdbg scan --sarif");
    cr_expect_eq(result.status, 0);
    EXPECT_IN(result.out, "\"results\": []");
}
