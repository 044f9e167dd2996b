#include "tests/support/session.h"

TestSuite(batch, .timeout = 120, .init = session_start, .fini = session_finish);

/* Requests and answers are written with ' for ". */
static const char *quoted(const char *text, Buffer *out)
{
    for (; *text; text++)
        buffer_add_byte(out, (char)(*text == '\'' ? '"' : *text));
    return buffer_string(out);
}

static void expect_answer(const char *request, const char *part)
{
    Buffer sent = {0}, wanted = {0};
    const char *answer = session_batch(quoted(request, &sent));
    json_t *parsed = json_loads(answer, JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, NULL);
    cr_expect(json_is_object(parsed) && strchr(answer, '\n')[1] == '\0', "not one object: %s",
              answer);
    EXPECT_IN(answer, quoted(part, &wanted));
    json_decref(parsed);
    buffer_free(&sent);
    buffer_free(&wanted);
}

Test(batch, a_match_lists_every_group)
{
    expect_answer("{'id':'x','pattern':'(a)|(b)','options':['caseless'],'subject':'B','new':1}",
                  "{'id':'x','status':'match','matches':[[[0,1],null,[0,1]]]}");
    expect_answer("{'pattern':'a','subject':'aba','all':true}", "'matches':[[[0,1]],[[2,3]]]");
    expect_answer("{'pattern':'a','subject':'aba','offset':1}", "'matches':[[[2,3]]]");
    expect_answer("{'pattern':'a','subject':'b'}", "{'status':'nomatch','matches':[]}");
}

Test(batch, no_option_is_on_unless_named)
{
    expect_answer("{'pattern':'.','subject':'é'}", "[[[0,1]]]");
    expect_answer("{'pattern':'.','subject':'é','options':['utf']}", "[[[0,2]]]");
    expect_answer("{'pattern':'a$','subject':'a\\r','newline':'cr'}", "[[[0,1]]]");
    expect_answer("{'pattern':'\\\\R','subject':'\\f','bsr':'anycrlf'}", "'nomatch'");
}

Test(batch, any_bytes_travel)
{
    expect_answer("{'pattern':'\\u0000b','subject':'a\\u0000b'}", "[[[1,3]]]");
    expect_answer("{'pattern_hex':'ff','subject_hex':'61FF','replace_hex':'fe'}",
                  "'result_hex':'61fe'");
    expect_answer("{'pattern_hex':'282a3aff2961','subject':'a'}", "'mark_hex':'ff'");
}

Test(batch, a_profile_has_the_result_of_a_replacement_too)
{
    expect_answer("{'command':'profile','pattern':'a','subject':'ba','replace':'c'}",
                  "'result':'bc'");
    expect_answer("{'command':'profile','pattern':'a','subject':'a','replace':'$1'}",
                  "'in':'replace'");
}

Test(batch, a_failure_keeps_its_mark)
{
    expect_answer("{'pattern':'a(*:m)[bc]','subject':'ax'}", "'status':'nomatch','mark':'m'");
    expect_answer("{'command':'profile','pattern':'a(*:m)[bc]','subject':'ax'}", "'mark':'m'");
}

Test(batch, a_trace_is_a_window_on_the_steps)
{
    const char *request = "{'command':'trace','pattern':'ab','subject':'ab','from':2,'count':1}";
    expect_answer(request, "'steps':4,'backtracks':0,'exact':true");
    expect_answer(request, "'more':true");
    expect_answer(request, "'trace':[{'step':2,'kind':'match','span':[0,1],'pos':0,'end':1");
    expect_answer("{'command':'trace','pattern':'ab','subject':'ab','from':5}", "'trace':[]");
}

Test(batch, totals_past_the_last_step_number_are_floating_point)
{
    Buffer request = {0};
    buffer_printf(&request, "{'command':'profile','pattern':'^(0+)+$','subject':'%080d!'}", 0);
    expect_answer(request.data, "'exact':false");
    expect_answer(request.data, "e24,'backtracks'");
    buffer_free(&request);
}

Test(batch, scopes_cover_the_pattern)
{
    expect_answer("{'command':'scope','pattern':'a(?i)b'}", "'scopes':[{'span':[0,");
    expect_answer("{'command':'scope','pattern':'a(?i)b'}", ",6],'options':['caseless']");
}

Test(batch, a_budget_gives_the_status_limit)
{
    expect_answer("{'command':'profile','pattern':'(a+)+b','subject':'aaaaaaaaaaaaaaaaaaaaaaaaa',"
                  "'max_steps':1e3,'fast_forward':false}",
                  "'status':'limit'");
}

Test(batch, a_bad_request_names_its_cause)
{
    static const char *const cases[][2] = {
        {"", "not JSON"},
        {"[1]", "must be a JSON object"},
        {"{'id':7}", "{'id':7,'status':'error','error':{'message':'the request has no"},
        {"{'pattern':'ab)'}", "'offset':2"},
        {"{'pattern':1}", "must be a string"},
        {"{'pattern_hex':'6'}", "hex digits"},
        {"{'pattern':'a','options':'utf'}", "list of strings"},
        {"{'pattern':'a','options':['casless']}", "did you mean caseless"},
        {"{'pattern':'a','flavor':'sed'}", "pcre-classic"},
        {"{'pattern':'a','offset':-1}", "whole number"},
        {"{'pattern':'a','all':1}", "true or false"},
        {"{'pattern':'a','flavor':'pcre-classic','options':['utf']}", "not have the option utf"},
        {"{'pattern':'a','command':'save'}", "cannot be used in a batch"},
        {"{'pattern':'a','subject_hex':'61ff','options':['utf']}", "'offset':1,'in':'subject'"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        expect_answer(cases[i][0], "'status':'error'");
        expect_answer(cases[i][0], cases[i][1]);
    }
}

Test(batch, an_id_of_any_size_comes_back_as_it_was_written)
{
    EXPECT_IN(session_batch("{\"x\":{\"id\":1}, \"id\" : 18446744073709551615,\"pattern\":\"a\","
                            "\"subject\":\"aa\",\"offset\":1}"),
              "\"id\":18446744073709551615,\"matches\":[[[1,2]]]");
}

Test(batch, the_call_is_part_of_the_request)
{
    expect_answer("{'pattern':'b','subject':'ab','prefix':true}", "'status':'nomatch'");
    expect_answer("{'pattern':'a|ab','subject':'ab','whole':true}", "[[[0,2]]]");
    expect_answer("{'pattern':'(-)|,','subject':'a,b','flavor':'perl','split':true}",
                  "'parts':['a',null,'b']");
    expect_answer("{'pattern':',','subject':'a','split':true,'replace':''}", "not both");
}

Test(batch, a_part_that_is_no_text_does_not_pass_for_some)
{
    expect_answer("{'pattern':'','subject':'😀a','flavor':'js','split':true}",
                  "'parts':['\uFFFD','\uFFFD','a']");
    expect_answer("{'pattern':',','subject_hex':'ff2c61','split':true}", "'parts_hex':['ff','61']");
}

Test(batch, compare_gives_the_halves_of_a_split_as_match_does)
{
    expect_answer("{'command':'compare','pattern':'','subject':'😀a','flavor':'js','split':true}",
                  "'parts':['\uFFFD','\uFFFD','a']");
}

Test(batch, a_split_by_single_bytes_may_cut_a_character_anywhere)
{
    expect_answer("{'pattern':'^\\\\C','subject':'é','split':true,'options':['utf']}",
                  "'parts':['','\\\\xA9']");
    expect_answer("{'pattern':'^\\\\C{3}','subject':'😀','split':true,'options':['utf']}",
                  "'parts':['','\\\\x80']");
}

Test(batch, a_note_on_the_pattern_comes_where_it_matters)
{
    expect_answer("{'pattern':'\\\\ba','subject':'éa','flavor':'java'}", "'pattern_notes':[{");
    cr_expect_null(strstr(
        session_batch("{\"pattern\":\"\\\\ba\",\"subject\":\"a\",\"flavor\":\"java\"}"), "notes"));
}
